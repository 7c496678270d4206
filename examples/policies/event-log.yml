id: event-log
title: A job leaves no event log
severity: warning
when:
  isLocal: false
assert:
  spark.eventLog.enabled: true
why: Without it, the history server has nothing to show once the job has failed.
fix: Set spark.eventLog.enabled to true, and spark.eventLog.dir to the shared folder.
examples:
  pass: [{ master: yarn, conf: { spark.eventLog.enabled: true } }]
  fail: [{ master: yarn }]
