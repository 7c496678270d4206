id: incompatible-settings
severity: error
title: Spark refuses a combination of settings at its start
severityOnDefault: warning
checks:
  - when:
      conf.spark.storage.blockManagerHeartbeatTimeoutMs: { exists: false }
      oldestSparkVersion: { minVersion: '3.0' }
      spark.network.timeout: { exclusiveMinimum: { $data: spark.executor.heartbeatInterval } }
    assert:
      spark.network.timeout: { minimum: { $data: spark.network.timeoutInterval } }
    message: '{key} is {value} and spark.network.timeoutInterval is {limit}; Spark does not start with a timeout below that'
    fix: Raise the timeout, or lower spark.network.timeoutInterval.
  - when: { oldestSparkVersion: { minVersion: '3.0' } }
    assert:
      conf.spark.storage.blockManagerHeartbeatTimeoutMs: { minimum: { $data: spark.network.timeoutInterval } }
    message: '{key} is {value} and spark.network.timeoutInterval is {limit}; Spark does not start with a timeout below that'
    fix: Raise the timeout, or lower spark.network.timeoutInterval.
  - deny: { spark.network.crypto.enabled: true, spark.authenticate: false }
    message: '{key} is {value} and spark.authenticate is {spark.authenticate}; Spark does not start with encryption alone'
    fix: Set spark.authenticate to true.
  - deny: { spark.authenticate.enableSaslEncryption: true, spark.authenticate: false }
    message: '{key} is {value} and spark.authenticate is {spark.authenticate}; Spark does not start with encryption alone'
    fix: Set spark.authenticate to true.
  - each: settings
    when: { key: spark.remote, layer: [flag, conf, properties-file] }
    deny: { outcome: effective, submittedTo: { exists: true }, conf.spark.master: { exists: true } }
    message: '{key} is {value} and the master is {conf.spark.master}; spark-submit refuses the two together'
    fix: Keep either the Spark Connect address or the master.
  - each: settings
    when: { key: spark.remote, layer: [flag, conf, properties-file] }
    deny: { outcome: effective, conf.spark.submit.deployMode: { exists: true } }
    message: '{key} is {value} and the deploy mode is {conf.spark.submit.deployMode}; spark-submit refuses the two together'
    fix: Keep either the Spark Connect address or the deploy mode.
  - deny: { conf.spark.kerberos.principal: { exists: true }, traits: { contains: { const: proxy-user } } }
    message: --proxy-user and the principal {value} are both given; spark-submit refuses the two together
    fix: Keep one of the two.
  - when: { conf.spark.kerberos.keytab: { exists: true }, clusterManager: yarn, deployMode: cluster }
    deny: { conf.spark.kerberos.principal: { exists: false }, conf.spark.yarn.principal: { exists: false } }
    at: conf.spark.kerberos.keytab
    message: a keytab is given and {key} is not set, so YARN's client refuses the job
    fix: Add --principal.
  - each: settings
    when: { clusterManager: kubernetes, deployMode: cluster, key: [spark.driver.host, spark.driver.bindAddress] }
    deny: { outcome: effective, layer: { not: { enum: [code, runtime, system-property] } } }
    message: '{key} is {value}, from {origin}; in cluster mode Kubernetes chooses that address, and Spark refuses the job'
    fix: Remove the setting.
  - when: { conf.spark.task.resource.gpu.amount: { exclusiveMinimum: 0 }, isLocal: false }
    deny: { conf.spark.executor.resource.gpu.amount: { exists: false } }
    unless: { platform: [databricks, emr, dataproc] }
    at: conf.spark.task.resource.gpu.amount
    message: tasks ask for a GPU and {key} is not set, so Spark refuses the job
    fix: Set spark.executor.resource.gpu.amount.
  - deny:
      {
        conf.spark.executor.instances: { maximum: 0 },
        spark.dynamicAllocation.enabled: false,
        submittedTo: [yarn, kubernetes],
      }
    message: '{key} is {value} and dynamic allocation is {spark.dynamicAllocation.enabled}, so spark-submit refuses the job'
    fix: Ask for at least one executor, or turn dynamic allocation on.
  - when: { spark.dynamicAllocation.enabled: true, isLocal: false }
    assert:
      conf.spark.dynamicAllocation.schedulerBacklogTimeout: { minDuration: 1s }
      conf.spark.dynamicAllocation.sustainedSchedulerBacklogTimeout: { minDuration: 1s }
    message: '{key} is {value}, from {origin}; Spark counts it in whole seconds, and refuses 0 with dynamic allocation'
    fix: Make it at least 1s.
why: Each value is valid alone. Spark checks them against each other as it starts, and stops.
fix: Change one of the settings.
examples:
  fail:
    - conf: { spark.network.timeout: 30s }
    - conf: { spark.network.crypto.enabled: true }
    - conf: { spark.authenticate.enableSaslEncryption: true, spark.authenticate: false }
    - { master: yarn, conf: { spark.remote: 'sc://connect:15002' } }
    - files: { run.sh: spark-submit --master yarn --proxy-user etl --principal etl --keytab etl.keytab job.py }
    - files: { run.sh: spark-submit --master yarn --deploy-mode cluster --keytab etl.keytab job.py }
    - { master: 'k8s://https://kube:6443', deployMode: cluster, conf: { spark.driver.host: edge } }
    - conf: { spark.task.resource.gpu.amount: 0.25 }
    - { master: yarn, conf: { spark.executor.instances: 0 } }
    - conf: { spark.dynamicAllocation.enabled: true, spark.dynamicAllocation.schedulerBacklogTimeout: 500ms }
  pass:
    - conf: { spark.network.timeout: 30s, spark.network.timeoutInterval: 15s }
    - conf: { spark.network.timeout: 60s }
    - { sparkVersion: 2.4.8, conf: { spark.network.timeout: 30s } }
    - conf: { spark.network.crypto.enabled: true, spark.authenticate: true }
    - conf: { spark.remote: 'sc://connect:15002' }
    - { master: 'k8s://https://kube:6443', deployMode: client, conf: { spark.driver.host: edge } }
