id: memory-too-small
severity: error
title: A heap is below Spark's minimum
# These lower the reserve that the minimum is worked out from.
unless:
  - conf.spark.testing.reservedMemory: { exists: true }
  - conf.spark.testing: { exists: true }
checks:
  - assert:
      spark.driver.memory: { minSize: 450m }
      spark.executor.memory: { minSize: 450m }
    message: '{key} is {value}, from {origin}; Spark does not start with a heap under {limit}'
  - each: settings
    when: { bareNumber: { minimum: 1 }, key: [spark.driver.memory, spark.executor.memory], outcome: effective }
    deny: { problem: { exists: true } }
    message: '{key} is {value} with no unit, from {origin}, which counts as bytes; Spark does not start with a heap under 450m'
    replace: { value: '{mended}' }
supersedes: [invalid-value, suspicious-unit]
why: Spark reserves 300 MiB of every heap, and demands half as much again.
fix: Give it at least 512m.
examples:
  fail:
    - conf: { spark.executor.memory: 256m }
    - conf: { spark.driver.memory: 449m }
    - conf: { spark.executor.memory: 4096 }
  pass:
    - conf: { spark.executor.memory: 450m, spark.driver.memory: 512m }
    - conf: { spark.executor.memory: 256m, spark.testing.reservedMemory: 1 }
