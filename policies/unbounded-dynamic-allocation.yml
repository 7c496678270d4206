id: unbounded-dynamic-allocation
severity: notice
title: Dynamic allocation has no maximum
each: settings
when:
  isLocal: false
  key: spark.dynamicAllocation.enabled
  outcome: effective
  value: true
deny:
  conf.spark.dynamicAllocation.maxExecutors: { exists: false }
unless:
  - conf.spark.cores.max: { exists: true }
  - missed.spark.dynamicAllocation.maxExecutors: true
at: value
message: dynamic allocation is on and {key} is not set, so one large stage can take the whole cluster
why: By default Spark asks for an executor for every pending task, with no limit.
fix: Set spark.dynamicAllocation.maxExecutors.
examples:
  fail:
    - conf: { spark.dynamicAllocation.enabled: true }
  pass:
    - conf: { spark.dynamicAllocation.enabled: true, spark.dynamicAllocation.maxExecutors: 40 }
