id: spark-property-in-java-options
severity: error
title: The executors' Java options set a Spark property
each: javaOptions
once: true
when:
  name: { pattern: ^-Dspark }
  certain: true
checks:
  - deny: { role: executor }
    unless: { key: spark.executor.defaultJavaOptions, oldestSparkVersion: { maxVersion: '3' } }
  - deny: { role: application-master, clusterManager: yarn, deployMode: client }
message: '{key} holds {name}, from {origin}, so Spark refuses the job'
why: Executors get their Spark properties from the driver, and the context refuses any other way of setting them.
fix: Set the property with --conf.
examples:
  fail:
    - conf: { spark.executor.extraJavaOptions: -Dspark.io.compression.codec=zstd }
  pass:
    - conf: { spark.io.compression.codec: zstd }
    - conf: { spark.driver.extraJavaOptions: -Dspark.io.compression.codec=zstd }
