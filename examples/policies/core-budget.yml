id: core-budget
title: A job may take more than 200 cores
severity: error
assert:
  resources.totalCores: { maximum: 200 }
message: the job's cores, with its driver's, are {value}; the budget is {limit}
why: One job must not starve the others on the shared cluster.
fix: Ask for fewer executors. With dynamic allocation, set spark.dynamicAllocation.maxExecutors.
examples:
  pass:
    - { master: yarn, conf: { spark.executor.instances: 40, spark.executor.cores: 4 } }
  fail:
    - { master: yarn, conf: { spark.executor.instances: 60, spark.executor.cores: 4 } }
    - { master: yarn, conf: { spark.dynamicAllocation.enabled: true } }
