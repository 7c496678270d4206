sparkVersion: 3.5.1
mainClass: com.acme.payments.Settle
master: yarn
conf:
  spark.speculation: true
  spark.executor.instances: 6
  spark.executor.cores: 4
  spark.executor.memory: 48g
writes:
  - kind: jdbc
