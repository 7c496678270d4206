id: unpinned-time-zone
severity: warning
preset: strict
title: The session time zone is not set
when:
  hasApplication: true
require: [spark.sql.session.timeZone]
message: '{key} is not set, so dates and timestamps follow the time zone of whichever machine runs the driver'
why: The same input gives different days and hours on a laptop, on another cluster, or after a change of image.
fix: Set spark.sql.session.timeZone, usually to UTC.
examples:
  fail:
    - conf: { spark.master: yarn }
  pass:
    - conf: { spark.master: yarn, spark.sql.session.timeZone: UTC }
