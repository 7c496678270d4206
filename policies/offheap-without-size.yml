id: offheap-without-size
severity: error
title: Off-heap memory is on and has no size
when:
  spark.memory.offHeap.enabled: true
assert:
  spark.memory.offHeap.size: { minSize: 1m }
unless:
  missed.spark.memory.offHeap.size: true
message: off-heap memory is on and {key} is {value}; Spark does not start with less than {limit}
severityOnDefault: warning
supersedes: [suspicious-unit]
why: The size is 0 unless it is set, and a bare number counts bytes.
fix: Set spark.memory.offHeap.size with a unit, or turn off-heap memory off.
examples:
  fail:
    - conf: { spark.memory.offHeap.enabled: true }
    - conf: { spark.memory.offHeap.enabled: true, spark.memory.offHeap.size: 2048 }
  pass:
    - conf: { spark.memory.offHeap.enabled: true, spark.memory.offHeap.size: 2g }
