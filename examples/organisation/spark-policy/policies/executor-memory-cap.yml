id: executor-memory-cap
severity: error
assert:
  spark.executor.memory: { maxSize: 32g }
message: '{key} is {value}; the shared queue allows 32g'
why: Larger containers wait hours for a node.
fix: Use more executors instead.
examples:
  pass: [{ conf: { spark.executor.memory: 32g } }]
  fail: [{ conf: { spark.executor.memory: 33g } }]
