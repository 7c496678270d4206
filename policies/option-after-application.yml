id: option-after-application
severity: warning
title: An option of spark-submit stands among the application's arguments
each: arguments
once: true
when:
  isSubmitOption: true
  declared: false
unless:
  - platform: [python, code, glue]
  - damaged: true
checks:
  - deny:
      option: { not: { enum: [--conf, -c, --name, --files, --verbose, -v, --help, -h, --version, --status, --kill] } }
  - deny:
      option: [--conf, -c]
      operand: { pattern: '^spark\.' }
message: '{option} comes after the application, so it goes to the application as an argument and Spark never sees it'
why: spark-submit reads options only up to the script or jar. It passes on the rest without a warning.
fix: Move the option before the application, or into the platform's own field for it.
examples:
  fail:
    - files: { run.sh: spark-submit --master yarn job.py --executor-memory 8g }
    - { application: job.py, arguments: [--conf, spark.executor.cores=2] }
  pass:
    - files: { run.sh: spark-submit --master yarn --executor-memory 8g job.py --day 2026-01-31 }
    - { application: job.py, arguments: [--conf, job.yml, --name, daily, --files, in.csv, --verbose] }
