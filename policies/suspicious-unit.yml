id: suspicious-unit
severity: warning
title: A bare number is absurd in the key's own unit
each: settings
when:
  bareNumber: { minimum: 1 }
  outcome: [effective, possible]
checks:
  - deny: { property.unit: MiB, bareNumber: { minimum: 1000000 } }
  - deny:
      {
        property.unit: seconds,
        bareNumber: { minimum: 300000 },
        key: { pattern: '(?:network\.t|[bB]roadcastT|askT|IdleT)imeout$' },
      }
  - deny: { key: { pattern: 'emoryOverhead$|pyspark\.memory$' }, bareNumber: { maximum: 32 } }
  - deny: { key: spark.executor.heartbeatInterval, bareNumber: { maximum: 999 } }
  - deny:
      key:
        - spark.driver.maxResultSize
        - spark.memory.offHeap.size
        - spark.sql.files.maxPartitionBytes
        - spark.sql.adaptive.advisoryPartitionSizeInBytes
      bareNumber: { maximum: 65536 }
  - deny: { key: spark.sql.autoBroadcastJoinThreshold, bareNumber: { minimum: 2, maximum: 2048 } }
message: '{key} is {value} with no unit, from {origin}, and Spark reads that as {property.unit}'
why: Each key has its own unit for a bare number. Overheads are in MiB, off-heap sizes in bytes, heartbeats in milliseconds.
fix: Write the unit, as in 2g or 60s.
examples:
  fail:
    - conf: { spark.executor.memoryOverhead: 2147483648 }
    - conf: { spark.executor.memoryOverhead: 2 }
    - conf: { spark.executor.heartbeatInterval: 60 }
    - conf: { spark.driver.maxResultSize: 4096 }
    - conf: { spark.network.timeout: 600000 }
  pass:
    - conf: { spark.executor.memoryOverhead: 4096 }
    - conf: { spark.driver.maxResultSize: 0, spark.network.timeout: 600, spark.executor.heartbeatInterval: 20000 }
