id: defaults-file-not-read
severity: warning
title: Spark does not read the job's spark-defaults.conf
each: defects
deny:
  kind: unread-defaults
message: '{description}'
why: >-
  --properties-file replaces spark-defaults.conf instead of adding to it, and a Kubeflow driver always starts with a
  generated one. The keys of the defaults file are lost without a warning.
fix: Repeat the keys where Spark reads them, or from Spark 4.0 add --load-spark-defaults.
examples:
  fail:
    - files:
        run.sh: SPARK_CONF_DIR=conf spark-submit --properties-file job.conf job.py
        conf/spark-defaults.conf: spark.eventLog.enabled true
        job.conf: spark.executor.memory 8g
  pass:
    - files:
        run.sh: SPARK_CONF_DIR=conf spark-submit --properties-file job.conf --load-spark-defaults job.py
        conf/spark-defaults.conf: spark.eventLog.enabled true
        job.conf: spark.executor.memory 8g
    - files:
        run.sh: SPARK_CONF_DIR=conf spark-submit --properties-file job.conf job.py
        conf/spark-defaults.conf: spark.executor.memory 4g
        job.conf: spark.executor.memory 8g
