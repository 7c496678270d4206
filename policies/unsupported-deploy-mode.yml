id: unsupported-deploy-mode
severity: error
title: The master does not offer cluster mode for this job
when:
  hasApplication: true
checks:
  - deny: { spark.submit.deployMode: cluster, submittedTo: local }
    message: the deploy mode is cluster, from {origin}, and the master is {spark.master}, so spark-submit refuses the job
  - deny: { spark.submit.deployMode: cluster, submittedTo: standalone, language: [python, r] }
    message: >-
      the deploy mode is cluster, from {origin}, and the standalone master {spark.master} runs only JVM applications
      that way, so spark-submit refuses the job
why: A local master has no cluster to run the driver on, and a standalone one cannot start a Python or R driver.
fix: Use client mode.
examples:
  fail:
    - { master: 'spark://head:7077', deployMode: cluster, application: job.py }
    - { master: 'local[2]', deployMode: cluster, application: job.jar }
  pass:
    - { master: 'spark://head:7077', deployMode: client, application: job.py }
    - { master: 'spark://head:7077', deployMode: cluster, application: job.jar }
    - { master: yarn, deployMode: cluster, application: job.py }
