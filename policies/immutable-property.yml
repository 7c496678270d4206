id: immutable-property
severity: error
title: A running job sets a property that cannot change
each: settings
when:
  ignored: immutable
deny:
  key: { exists: true }
  caught: false
message: '{key} cannot be changed on a running session, so setting it to {value} here throws and fails the job'
supersedes: [unsupported-on-platform]
why: Only run-time SQL properties may change. For core and static ones, spark.conf.set and SET raise an exception.
fix: Give the setting to the launcher, or to the builder that creates the first session.
examples:
  fail:
    - files:
        job.py: |
          from pyspark.sql import SparkSession
          spark = SparkSession.builder.getOrCreate()
          spark.conf.set("spark.executor.memory", "8g")
  pass:
    - files:
        job.py: |
          from pyspark.sql import SparkSession
          spark = SparkSession.builder.getOrCreate()
          spark.conf.set("spark.sql.shuffle.partitions", "64")
