id: wrong-env-property
severity: warning
title: A variable is given to the driver with a key that does not apply
each: settings
at: key
when:
  key:
    { pattern: '^spark\.(driverEnv|driver\.env|yarn\.appMasterEnv|(kubernetes|emr-serverless|dataproc)\.driverEnv)\.' }
  outcome: effective
checks:
  - deny: { key: { pattern: '^spark\.driver' }, driverKey: { exists: true } }
    message: Spark has no property {key}, so the driver does not get the variable; here the key is {driverKey}
    replace: { key: '{driverKey}' }
  - deny: { key: { pattern: '^spark\.driver' }, driverKey: { exists: false } }
    message: Spark has no property {key}, so the driver does not get the variable
  - deny: { key: { not: { const: { $data: driverKey } } }, driverKeyIsSet: false }
    unless: { key: { pattern: '^spark\.driver' } }
    message: '{key} belongs to another cluster manager, so the driver does not get the variable; here the key is {driverKey}'
    replace: { key: '{driverKey}' }
  - deny: { key: { not: { pattern: '^spark\.driver' } }, clusterManager: standalone, layer: [conf, field, code] }
    message: '{key} belongs to another cluster manager, so on standalone the driver does not get the variable'
    fix: Export the variable before spark-submit.
supersedes: [unknown-property, unsupported-on-platform]
why: Executors have spark.executorEnv everywhere, but each cluster manager has its own key for the driver.
fix: >-
  Use spark.yarn.appMasterEnv.NAME on YARN and spark.kubernetes.driverEnv.NAME on Kubernetes. In client mode, export the
  variable before spark-submit.
examples:
  fail:
    - { master: yarn, deployMode: cluster, conf: { spark.driverEnv.STAGE: prod } }
    - { master: 'k8s://https://kube:6443', deployMode: cluster, conf: { spark.yarn.appMasterEnv.STAGE: prod } }
    - conf: { spark.driverEnv.STAGE: prod }
    - { master: 'spark://head:7077', conf: { spark.yarn.appMasterEnv.STAGE: prod } }
  pass:
    - { master: yarn, deployMode: cluster, conf: { spark.yarn.appMasterEnv.STAGE: prod } }
    - { master: yarn, conf: { spark.yarn.appMasterEnv.STAGE: prod, spark.kubernetes.driverEnv.STAGE: prod } }
    - conf: { spark.yarn.appMasterEnv.STAGE: prod }
