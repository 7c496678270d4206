id: env-shadowed
severity: warning
title: A variable and a property disagree, and one silently wins
each: env
checks:
  - when: { name: AWS_REGION }
    assert: { executor.value: { const: { $data: systemProperties.executor.aws.region } } }
    message: AWS_REGION is {executor.value} on the executors, but the AWS SDK prefers -Daws.region={limit}
  - when: { name: AWS_REGION }
    assert: { driver.value: { const: { $data: systemProperties.driver.aws.region } } }
    message: AWS_REGION is {driver.value} on the driver, but the AWS SDK prefers -Daws.region={limit}
  - when: { name: AWS_REGION, driver.value: { exists: false } }
    assert: { submitted: { const: { $data: systemProperties.driver.aws.region } } }
    message: AWS_REGION is {submitted}, but the driver's AWS SDK uses -Daws.region={limit}
  - when: { name: SPARK_LOCAL_DIRS }
    assert: { driver.value: { const: { $data: conf.spark.local.dir } } }
    at: conf.spark.local.dir
    message: spark.local.dir is {limit}, but SPARK_LOCAL_DIRS is {driver.value} and wins
  - when: { name: SPARK_LOCAL_DIRS }
    assert: { executor.value: { const: { $data: conf.spark.local.dir } } }
    at: conf.spark.local.dir
    message: spark.local.dir is {limit}, but on the executors SPARK_LOCAL_DIRS is {executor.value} and wins
once: true
why: Whoever changes the one that loses sees no effect, and no message says why.
fix: Keep one of the two, or make them agree.
examples:
  fail:
    - conf: { spark.executorEnv.AWS_REGION: eu-west-1, spark.executor.extraJavaOptions: -Daws.region=us-east-1 }
    - { master: yarn, env: { SPARK_LOCAL_DIRS: /tmp }, conf: { spark.local.dir: /mnt/scratch } }
  pass:
    - conf: { spark.executorEnv.AWS_REGION: eu-west-1, spark.executor.extraJavaOptions: -Daws.region=eu-west-1 }
    - { master: yarn, env: { SPARK_EXECUTOR_MEMORY: 2g }, conf: { spark.executor.memory: 8g } }
