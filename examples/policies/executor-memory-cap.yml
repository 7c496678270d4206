id: executor-memory-cap
title: An executor asks for more than 32g
severity: error
assert:
  spark.executor.memory: { maxSize: 32g }
message: '{key} is {value}, from {origin}; the shared cluster allows {limit}'
why: Larger containers wait hours for a node with room.
fix: Use more executors instead.
examples:
  pass: [{ conf: { spark.executor.memory: 32g } }]
  fail: [{ conf: { spark.executor.memory: 65536m } }]
