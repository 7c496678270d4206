id: task-cpus-exceed-cores
severity: error
title: No task fits an executor
checks:
  - when: { isLocal: false }
    assert:
      conf.spark.task.cpus: { maximum: { $data: conf.spark.executor.cores } }
  - when: { clusterManager: [yarn, kubernetes], conf.spark.executor.cores: { exists: false } }
    assert:
      conf.spark.task.cpus: { maximum: { $data: spark.executor.cores } }
  - when: { isLocal: true, oldestSparkVersion: { minVersion: '3.0' } }
    assert:
      conf.spark.task.cpus: { maximum: { $data: localThreads } }
    message: "{key} is {value}, from {origin}, and the local master's threads are {limit}, so Spark refuses the job"
message: '{key} is {value}, from {origin}, and spark.executor.cores is {limit}, so no task fits and Spark refuses the job'
severityOnDefault: warning
why: Each task takes spark.task.cpus cores of one executor.
fix: Give executors at least as many cores as a task takes, or a multiple of that.
examples:
  fail:
    - conf: { spark.task.cpus: 4, spark.executor.cores: 2 }
    - { master: yarn, conf: { spark.task.cpus: 2 } }
    - { master: 'local[2]', conf: { spark.task.cpus: 3 } }
  pass:
    - conf: { spark.task.cpus: 2, spark.executor.cores: 4 }
    - { master: 'spark://head:7077', conf: { spark.task.cpus: 4 } }
    - { master: 'local[*]', conf: { spark.task.cpus: 3 } }
