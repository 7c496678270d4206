id: dynamic-allocation-without-shuffle
severity: warning
title: Dynamic allocation has nothing to keep shuffle data
when:
  isLocal: false
deny:
  spark.dynamicAllocation.enabled: true
  spark.shuffle.service.enabled: false
unless:
  - spark.dynamicAllocation.shuffleTracking.enabled: true
  - { spark.decommission.enabled: true, spark.storage.decommission.shuffleBlocks.enabled: true }
  - conf.spark.shuffle.sort.io.plugin.class: { exists: true }
  - conf.spark.shuffle.manager: { pattern: '\.' }
  - missed.spark.shuffle.service.enabled: true
  - missed.spark.dynamicAllocation.shuffleTracking.enabled: true
  - platform: [emr-serverless, glue, databricks, dataproc]
message: >-
  dynamic allocation is on, the shuffle service is {spark.shuffle.service.enabled} and shuffle tracking is
  {spark.dynamicAllocation.shuffleTracking.enabled}, so Spark does not start
why: An executor that is released takes its shuffle files with it, unless something else holds or tracks them.
fix: Turn on spark.dynamicAllocation.shuffleTracking.enabled, or spark.shuffle.service.enabled if the cluster runs the service.
examples:
  fail:
    - { sparkVersion: 3.3.4, conf: { spark.dynamicAllocation.enabled: true } }
    - { sparkVersion: 2.4.8, conf: { spark.dynamicAllocation.enabled: true } }
    - conf: { spark.dynamicAllocation.enabled: true, spark.dynamicAllocation.shuffleTracking.enabled: false }
  pass:
    - { sparkVersion: 3.3.4, conf: { spark.dynamicAllocation.enabled: true, spark.shuffle.service.enabled: true } }
    - { sparkVersion: 3.4.0, conf: { spark.dynamicAllocation.enabled: true } }
    - conf: { spark.dynamicAllocation.enabled: true }
