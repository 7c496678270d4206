id: env-not-propagated
severity: warning
title: A variable is set only where the job is submitted
each: env
when:
  isLocal: false
  submitted: { exists: true }
unless:
  # Every node has its own.
  name: { pattern: '^(PATH|PYTHONPATH|HOME|USER|PWD|LANG|HOSTNAME|\w+_HOME|\w+_CONF_DIR)$' }
checks:
  - deny: { executor.reaches: false, executor.read: true }
    message: '{name} is set only where the job is submitted, so the executor code that reads it does not get this value'
    fix: Forward it with spark.executorEnv.{name}.
  - deny: { driver.reaches: false, driver.read: true, hasDriverKey: false }
    message: '{name} is set only where the job is submitted, and in cluster mode the driver that reads it runs elsewhere'
    fix: Forward it with spark.yarn.appMasterEnv.{name} on YARN, or spark.kubernetes.driverEnv.{name} on Kubernetes.
  - when: { name: [AWS_REGION, AWS_DEFAULT_REGION], executor.reaches: false }
    deny: { submitted: { exists: true }, services.aws: true }
    once: true
    unless:
      - systemProperties.executor.aws.region: { exists: true }
      - conf.spark.executorEnv.AWS_REGION: { exists: true }
      - conf.spark.hadoop.fs.s3a.endpoint.region: { exists: true }
    message: "{name} is set only where the job is submitted, so the executors' AWS clients may use another region"
    fix: Forward it with spark.executorEnv.{name}.
  - when: { name: [AWS_REGION, AWS_DEFAULT_REGION], driver.reaches: false, hasDriverKey: false }
    deny: { submitted: { exists: true }, services.aws: true }
    once: true
    unless:
      - systemProperties.driver.aws.region: { exists: true }
      - conf.spark.yarn.appMasterEnv.AWS_REGION: { exists: true }
      - conf.spark.kubernetes.driverEnv.AWS_REGION: { exists: true }
      - conf.spark.hadoop.fs.s3a.endpoint.region: { exists: true }
    message: "{name} is set only where the job is submitted, so in cluster mode the driver's AWS clients may use another region"
    fix: Forward it with spark.yarn.appMasterEnv.{name} on YARN, or spark.kubernetes.driverEnv.{name} on Kubernetes.
why: Executors, and a driver in cluster mode, start on other machines. The job works in local mode and fails on the cluster.
fix: Forward the variable with a property.
examples:
  fail:
    - master: yarn
      env: { AWS_REGION: eu-west-1 }
      arguments: ['s3a://lake/events']
    - master: yarn
      deployMode: cluster
      env: { AWS_REGION: eu-west-1 }
      conf: { spark.executorEnv.AWS_REGION: eu-west-1 }
      arguments: ['s3a://lake/events']
  pass:
    - master: yarn
      env: { AWS_REGION: eu-west-1 }
      conf: { spark.executorEnv.AWS_REGION: eu-west-1 }
      arguments: ['s3a://lake/events']
    - master: yarn
      env: { AWS_REGION: eu-west-1 }
      conf: { spark.executor.extraJavaOptions: -Daws.region=eu-west-1 }
      arguments: ['s3a://lake/events']
    - { master: yarn, env: { AWS_REGION: eu-west-1 } }
    - { env: { AWS_REGION: eu-west-1 }, arguments: ['s3a://lake/events'] }
