id: unknown-property
severity: warning
title: A key is a near miss of a real property
each: settings
at: key
deny:
  nearestKey: { exists: true }
unless:
  ignored: [no-prefix, byte-order-mark, not-read]
message: Spark has no property {key}, so {value} has no effect; the real one is {nearestKey}
replace: { key: '{nearestKey}' }
supersedes: [set-too-late, inactive-setting]
why: Spark stores any key that it is given, so a misspelt one raises no error and the default stays in force.
fix: Correct the key.
examples:
  fail:
    - conf: { spark.executor.memroy: 8g }
    - conf: { spark.sql.shuffle.Partitions: 64 }
    - conf: { spark.shuffle.partitions: 64 }
  pass:
    - conf: { spark.executor.memory: 8g }
    - conf: { spark.cassandra.connection.host: ring, spark.hadoop.fs.s3a.endpoint: s3.internal }
