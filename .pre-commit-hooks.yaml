- id: sparkgate
  name: sparkgate
  description: Check the configuration of every Spark job
  entry: sparkgate check
  language: node
  # Any file can change any job, so the whole repository is checked.
  pass_filenames: false
  always_run: true
