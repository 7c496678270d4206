id: corrupt-files-ignored
severity: warning
preset: strict
title: Corrupt or missing input files are skipped
each: settings
when:
  key:
    - spark.sql.files.ignoreCorruptFiles
    - spark.sql.files.ignoreMissingFiles
    - spark.files.ignoreCorruptFiles
    - spark.files.ignoreMissingFiles
  outcome: effective
deny:
  value: true
message: '{key} is {value}, from {origin}, so the job succeeds without the rows of any file that it cannot read'
why: A job that skips unreadable input gives a result that looks whole and is not.
fix: Let the job fail, or move bad files aside in a step that records them.
examples:
  fail:
    - conf: { spark.sql.files.ignoreCorruptFiles: true }
  pass:
    - conf: { spark.sql.files.ignoreMissingFiles: false }
