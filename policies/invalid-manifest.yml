id: invalid-manifest
severity: error
title: The platform refuses a manifest or drops a part of it
each: defects
deny:
  kind: refused-field
message: '{description}'
replace: { value: '{mended}' }
supersedes: [invalid-value]
why: The job is never created, or it runs without the settings that were dropped.
fix: Correct the field's name, place or type.
examples:
  fail:
    - files: { job.spark.yaml: '{ application: job.py, config: { spark.executor.memory: 8g } }' }
  pass:
    - files: { job.spark.yaml: '{ application: job.py, conf: { spark.executor.memory: 8g } }' }
