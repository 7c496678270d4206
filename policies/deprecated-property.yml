id: deprecated-property
severity: notice
title: A key is an old name that still works
each: settings
at: key
when:
  property.status: deprecated
unless:
  outcome: ignored
checks:
  - deny: { property.successor: { exists: true } }
    message: '{key} is deprecated; its successor is {property.successor}'
    replace: { key: '{property.renamedTo}' }
  - deny: { property.successor: { exists: false } }
    message: '{key} is deprecated, and a later Spark may stop reading it'
why: An old name counts only while no layer sets the new one, and a later release may drop it.
fix: Use the current property.
examples:
  fail:
    - { sparkVersion: 3.5.1, conf: { spark.yarn.executor.memoryOverhead: 2g } }
  pass:
    - { sparkVersion: 3.5.1, conf: { spark.executor.memoryOverhead: 2g } }
