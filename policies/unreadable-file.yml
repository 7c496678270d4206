id: unreadable-file
severity: warning
title: A file that looks like a Spark job cannot be read
why: Its jobs are not checked. What cannot be parsed here is usually refused by its platform too.
fix: Mend the file, or list it under exclude in sparkgate.yml if it launches nothing.
examples:
  fail:
    - files: { job.spark.yaml: 'conf: { spark.executor.memory: 8g' }
  pass:
    - files: { job.spark.yaml: 'conf: { spark.executor.memory: 8g }', notes.yaml: 'about: { nothing' }
