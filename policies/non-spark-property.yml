id: non-spark-property
severity: warning
title: Spark drops a key that does not start with "spark."
each: settings
at: key
checks:
  - deny: { ignored: no-prefix, nearestKey: { exists: true } }
    message: '{key} does not start with "spark.", so Spark drops it; the property is {nearestKey}'
    replace: { key: '{nearestKey}' }
  - deny:
      {
        ignored: no-prefix,
        nearestKey: { exists: false },
        key: { pattern: '^(fs|dfs|hive|mapred|mapreduce|parquet|orc|io|hadoop|yarn|javax\.jdo)\.' },
      }
    message: '{key} does not start with "spark.", so Spark drops it; Hadoop and Hive get it as spark.hadoop.{key}'
    replace: { key: 'spark.hadoop.{key}' }
  - deny: { ignored: no-prefix }
    unless: [{ damaged: true }]
    message: '{key} does not start with "spark.", so Spark drops it'
  - deny: { ignored: byte-order-mark }
    once: true
    message: 'Spark drops {key}: {reason}'
    fix: Save the file as UTF-8 without a byte-order mark.
why: spark-submit passes on only keys that start with "spark.", from --conf and from properties files alike.
fix: Put spark.hadoop. before a key of Hadoop or Hive, and spark. before one of your own.
examples:
  fail:
    - conf: { fs.s3a.endpoint: s3.eu-west-1.amazonaws.com }
    - conf: { Spark.executor.memory: 8g }
    - files: { spark-defaults.conf: "\uFEFFspark.executor.memory 8g" }
  pass:
    - conf: { spark.hadoop.fs.s3a.endpoint: s3.eu-west-1.amazonaws.com }
