id: dynamic-allocation-bounds
severity: error
title: An executor count is above dynamic allocation's maximum
once: true
when:
  spark.dynamicAllocation.enabled: true
unless: [{ isLocal: true, isLocalCluster: false }]
checks:
  - assert:
      conf.spark.dynamicAllocation.minExecutors: { maximum: { $data: spark.dynamicAllocation.maxExecutors } }
  - assert:
      conf.spark.dynamicAllocation.initialExecutors: { maximum: { $data: spark.dynamicAllocation.maxExecutors } }
      conf.spark.executor.instances: { maximum: { $data: spark.dynamicAllocation.maxExecutors } }
    unless: [{ clusterManager: [standalone, mesos] }, { platform: databricks }]
  - assert:
      conf.spark.dynamicAllocation.maxExecutors: { minimum: 1 }
      conf.spark.dynamicAllocation.minExecutors: { minimum: 0 }
    message: '{key} is {value}, from {origin}; Spark does not start unless it is at least {limit}'
message: '{key} is {value}, from {origin}, and spark.dynamicAllocation.maxExecutors is {limit}, so Spark does not start'
why: Dynamic allocation starts with the largest of the minimum, the initial count and spark.executor.instances.
fix: Lower the count, or raise the maximum.
examples:
  fail:
    - conf:
        spark.dynamicAllocation.enabled: true
        spark.dynamicAllocation.minExecutors: 10
        spark.dynamicAllocation.maxExecutors: 4
    - master: yarn
      conf:
        { spark.dynamicAllocation.enabled: true, spark.executor.instances: 10, spark.dynamicAllocation.maxExecutors: 4 }
    - conf: { spark.dynamicAllocation.enabled: true, spark.dynamicAllocation.maxExecutors: 0 }
  pass:
    - conf:
        spark.dynamicAllocation.enabled: true
        spark.dynamicAllocation.minExecutors: 4
        spark.dynamicAllocation.maxExecutors: 10
    - master: spark://head:7077
      conf:
        { spark.dynamicAllocation.enabled: true, spark.executor.instances: 10, spark.dynamicAllocation.maxExecutors: 4 }
    - { master: yarn, conf: { spark.executor.instances: 10, spark.dynamicAllocation.maxExecutors: 4 } }
