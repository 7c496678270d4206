id: cpu-request-over-limit
severity: error
title: A pod's CPU request is above its limit
when:
  isLocal: false
unless:
  submittedTo: [yarn, standalone, mesos]
checks:
  - assert:
      spark.kubernetes.executor.limit.cores: { minimum: { $data: conf.spark.kubernetes.executor.request.cores } }
    message: an executor requests {limit} of CPU and is limited to {value}, so Kubernetes refuses its pod
  - when: { conf.spark.kubernetes.executor.request.cores: { exists: false } }
    assert:
      spark.kubernetes.executor.limit.cores: { minimum: { $data: spark.executor.cores } }
    message: an executor requests its cores, {limit}, and is limited to {value}, so Kubernetes refuses its pod
  - when: { deployMode: cluster }
    assert:
      spark.kubernetes.driver.limit.cores: { minimum: { $data: conf.spark.kubernetes.driver.request.cores } }
    message: the driver requests {limit} of CPU and is limited to {value}, so Kubernetes refuses its pod
  - when: { deployMode: cluster, conf.spark.kubernetes.driver.request.cores: { exists: false } }
    assert:
      spark.kubernetes.driver.limit.cores: { minimum: { $data: spark.driver.cores } }
    message: the driver requests its cores, {limit}, and is limited to {value}, so Kubernetes refuses its pod
severityOnDefault: warning
why: Kubernetes creates no pod whose request is above its limit. With no request of its own, a pod asks for its Spark cores.
fix: Raise the limit, or set a request that is not above it.
examples:
  fail:
    - conf: { spark.executor.cores: 2, spark.kubernetes.executor.limit.cores: 1200m }
    - deployMode: cluster
      conf: { spark.kubernetes.driver.request.cores: 1500m, spark.kubernetes.driver.limit.cores: 1 }
  pass:
    - conf:
        spark.executor.cores: 2
        spark.kubernetes.executor.request.cores: 1
        spark.kubernetes.executor.limit.cores: 1200m
    - { deployMode: client, conf: { spark.driver.cores: 2, spark.kubernetes.driver.limit.cores: 1 } }
