id: undefined-scheduler-pool
severity: warning
title: Code uses a pool that the allocation file lacks
each: poolUses
deny:
  defined: false
unless:
  spark.scheduler.mode: FIFO
message: '{poolsFile} has no pool {name}, so Spark makes one with weight 1, no minimum share and FIFO order'
replace: { value: '{nearest}' }
why: Spark creates an unknown pool with only a line in the log, and the weights of the file do not apply. Names are case-sensitive.
fix: Correct the name, or define the pool.
examples:
  fail:
    - files:
        job.spark.yaml: '{ application: job.py, conf: { spark.scheduler.mode: FAIR, spark.scheduler.allocation.file: pools.xml } }'
        pools.xml: <allocations><pool name="etl"/></allocations>
        job.py: |
          from pyspark import SparkContext
          SparkContext().setLocalProperty("spark.scheduler.pool", "ETL")
  pass:
    - files:
        job.spark.yaml: '{ application: job.py, conf: { spark.scheduler.mode: FAIR, spark.scheduler.allocation.file: pools.xml } }'
        pools.xml: <allocations><pool name="etl"/></allocations>
        job.py: |
          from pyspark import SparkContext
          SparkContext().setLocalProperty("spark.scheduler.pool", "etl")
