id: hardcoded-resources
severity: warning
title: Code fixes executor memory, cores or count
each: settings
when:
  layer: code
  isLocal: false
deny:
  key: [spark.executor.memory, spark.executor.cores, spark.executor.instances]
  fixed: true
  outcome: effective
message: the code fixes {key} as {value}, so no launcher or defaults file can change it
why: Resources depend on the cluster and on the day's data. Fixed in code, they need a new build to change.
fix: Move the setting to the launcher.
examples:
  fail:
    - files:
        job.py: |
          from pyspark.sql import SparkSession
          spark = SparkSession.builder.config("spark.executor.memory", "8g").getOrCreate()
  pass:
    - conf: { spark.executor.memory: 8g }
