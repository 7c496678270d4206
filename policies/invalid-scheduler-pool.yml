id: invalid-scheduler-pool
severity: warning
title: A pool is defined wrongly, or twice
each: poolProblems
deny:
  kind: { exists: true }
message: '{description}'
why: Spark falls back to a default for whatever it cannot read, and the pools do not get the shares that the file suggests.
fix: Give each pool one definition, with whole numbers for weight and minShare, and FAIR or FIFO for schedulingMode.
examples:
  fail:
    - files:
        job.spark.yaml: 'conf: { spark.scheduler.mode: FAIR, spark.scheduler.allocation.file: pools.xml }'
        pools.xml: <allocations><pool name="etl"><weight>1.5</weight></pool></allocations>
  pass:
    - files:
        job.spark.yaml: 'conf: { spark.scheduler.mode: FAIR, spark.scheduler.allocation.file: pools.xml }'
        pools.xml: <allocations><pool name="etl"><weight>2</weight></pool></allocations>
