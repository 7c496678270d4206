id: ineffective-option
severity: warning
title: The cluster manager ignores an option
each: settings
when:
  ignored: not-honoured
  layer: [flag, field]
  isLocal: false
deny:
  key: { exists: true }
  submittedTo: [standalone, yarn, kubernetes, mesos]
unless:
  - sameAsEffective: true
  # The cluster's own defaults may choose cluster mode.
  - { key: [spark.driver.cores, spark.driver.supervise], conf.spark.submit.deployMode: { exists: false } }
message: '{spelling} {value} has no effect: {reason}'
why: spark-submit drops an option that does not apply to the master, without a warning.
fix: >-
  Remove it, or use what this cluster manager reads: --total-executor-cores on standalone, --num-executors on YARN and
  Kubernetes.
examples:
  fail:
    - files: { run.sh: 'spark-submit --master spark://head:7077 --num-executors 8 job.py' }
    - files: { run.sh: spark-submit --master yarn --total-executor-cores 8 job.py }
  pass:
    - files: { run.sh: 'spark-submit --master spark://head:7077 --total-executor-cores 8 job.py' }
    - files: { run.sh: spark-submit --master local --num-executors 8 job.py }
    - files: { run.sh: spark-submit --queue etl job.py }
