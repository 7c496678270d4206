sparkVersion: 3.5.1
mainClass: com.acme.ledger.Export
master: yarn
conf:
  spark.speculation: true
  spark.executor.instances: 4
  spark.executor.cores: 4
  spark.executor.memory: 16g
writes:
  - kind: jdbc
