id: heartbeat-exceeds-timeout
severity: error
title: The heartbeat interval is not below the network timeout
assert:
  spark.executor.heartbeatInterval: { exclusiveMaximum: { $data: spark.network.timeout } }
message: '{key} is {value} and spark.network.timeout is {limit}; Spark does not start unless the heartbeat is shorter'
severityOnDefault: warning
why: The driver would give up on every executor between two of its heartbeats.
fix: Keep the heartbeat far below the timeout. To tolerate long pauses, raise only spark.network.timeout.
examples:
  fail:
    - conf: { spark.executor.heartbeatInterval: 10min, spark.network.timeout: 300s }
    - conf: { spark.executor.heartbeatInterval: 120s }
    - conf: { spark.network.timeout: 10s }
  pass:
    - conf: { spark.executor.heartbeatInterval: 30s, spark.network.timeout: 300s }
