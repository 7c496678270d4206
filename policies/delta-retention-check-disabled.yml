id: delta-retention-check-disabled
severity: warning
title: Delta's retention duration check is turned off
each: settings
when:
  key: spark.databricks.delta.retentionDurationCheck.enabled
deny:
  value: false
unless:
  - outcome: ignored
  # Code that turns it back on afterwards has still vacuumed without it.
  - { outcome: overridden, overriddenBy.layer: { not: { const: runtime } } }
message: '{key} is {value}, from {origin}, so VACUUM may delete files that running readers and writers still need'
why: >-
  The check stops VACUUM from deleting files younger than the table's retention period. Without it, a short retention
  can fail concurrent queries and corrupt the table.
fix: Leave the check on, and shorten delta.deletedFileRetentionDuration on the tables that need it.
examples:
  fail:
    - conf: { spark.databricks.delta.retentionDurationCheck.enabled: false }
  pass:
    - conf: { spark.databricks.delta.retentionDurationCheck.enabled: true }
