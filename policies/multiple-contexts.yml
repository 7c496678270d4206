id: multiple-contexts
severity: error
title: A second SparkContext is constructed while the first runs
each: extraContexts
deny:
  file: { exists: true }
unless:
  oldestSparkVersion: { maxVersion: '2.4' }
  conf.spark.driver.allowMultipleContexts: true
message: this constructs a SparkContext while another is running, which throws and fails the job
why: A driver has one context. Creating a session creates it too.
fix: Use spark.sparkContext or SparkContext.getOrCreate(), or stop the first context.
examples:
  fail:
    - files:
        job.py: |
          from pyspark import SparkContext
          from pyspark.sql import SparkSession
          spark = SparkSession.builder.getOrCreate()
          sc = SparkContext()
  pass:
    - files:
        job.py: |
          from pyspark.sql import SparkSession
          spark = SparkSession.builder.getOrCreate()
          sc = spark.sparkContext
