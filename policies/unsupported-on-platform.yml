id: unsupported-on-platform
severity: warning
title: The platform does not take a setting
checks:
  - each: defects
    deny: { kind: unsupported-setting }
    message: '{description}'
  - each: settings
    when: { clusterManager: kubernetes, key: spark.shuffle.service.enabled, outcome: effective }
    deny: { value: true }
    message: '{key} is {value}, from {origin}, but Kubernetes has no shuffle service for the executors to register with'
    fix: Remove it. Dynamic allocation on Kubernetes uses spark.dynamicAllocation.shuffleTracking.enabled.
  - each: settings
    when: { platform: emr-serverless, key: spark.shuffle.service.enabled, outcome: effective }
    deny: { value: true }
    message: '{key} is {value}, from {origin}, but EMR Serverless has no external shuffle service'
  - each: settings
    when: { platform: databricks, traits: { contains: { const: serverless } }, layer: [code, runtime], caught: false }
    deny:
      key:
        pattern: ^(spark|fs)\.
        not:
          enum:
            - spark.app.name
            - spark.databricks.execution.timeout
            - spark.sql.ansi.enabled
            - spark.sql.files.maxPartitionBytes
            - spark.sql.legacy.timeParserPolicy
            - spark.sql.session.timeZone
            - spark.sql.shuffle.partitions
    message: the code sets {key}, which Databricks serverless compute does not let a job set
  - each: settings
    when: { platform: dataproc, traits: { contains: { const: batch } }, layer: code }
    deny: { key: { pattern: '^spark\.yarn\.' } }
    message: the code sets {key}, but a Dataproc batch does not run on YARN
  - each: settings
    when:
      { platform: dataproc, traits: { contains: { const: batch } }, layer: code, key: spark.shuffle.service.enabled }
    deny: { value: true }
    message: the code sets {key} to {value}, but a Dataproc batch has no external shuffle service
supersedes: [set-too-late, hardcoded-resources]
why: The platform ignores the setting, or fails the job for it. Such settings usually survive a move from another platform.
fix: Remove the setting.
examples:
  fail:
    - { master: 'k8s://https://kube:6443', conf: { spark.shuffle.service.enabled: true } }
  pass:
    - { master: yarn, conf: { spark.shuffle.service.enabled: true } }
    - { master: 'k8s://https://kube:6443', conf: { spark.shuffle.service.enabled: false } }
