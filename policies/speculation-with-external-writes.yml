id: speculation-with-external-writes
severity: error
title: Speculation is on in a job that writes outside Spark's commit protocol
each: writes
when:
  isLocal: false
deny:
  spark.speculation: true
  external: true
  side: executor
  idempotent: false
message: >-
  {key} is {value}, from {origin}, and the job's tasks write to {kind}; a speculative copy of a slow task writes its
  rows a second time
why: >-
  Speculation starts a second copy of a slow task. Files and tables keep the output of one copy only, but a database,
  a queue or a service receives both. The job succeeds, and the duplicates are found later.
fix: Turn speculation off for this job, or make the write idempotent, such as with an upsert.
examples:
  fail:
    - conf: { spark.speculation: true }
      writes: [{ kind: jdbc }]
  pass:
    - conf: { spark.speculation: true }
      writes: [{ kind: parquet }]
    - conf: { spark.speculation: true }
      writes: [{ kind: jdbc, idempotent: true }]
    - conf: { spark.speculation: true, spark.master: 'local[4]' }
      writes: [{ kind: kafka }]
    - files:
        job.spark.yaml: '{ propertiesFile: site.conf, conf: { spark.speculation: false }, writes: [{ kind: jdbc }] }'
        site.conf: spark.speculation true
