id: kubernetes-image-missing
severity: warning
title: A Kubernetes job names no image
once: true
when:
  clusterManager: kubernetes
  hasApplication: true
unless:
  missed.spark.kubernetes.container.image: true
checks:
  - deny:
      conf.spark.kubernetes.container.image: { exists: false }
      conf.spark.kubernetes.executor.container.image: { exists: false }
    message: "{key} is not set and has no default, so the executors' pods cannot be created"
  - deny:
      conf.spark.kubernetes.container.image: { exists: false }
      conf.spark.kubernetes.driver.container.image: { exists: false }
      deployMode: cluster
    message: "{key} is not set and has no default, so the driver's pod cannot be created"
why: Spark needs an image for the executors in both deploy modes, and for the driver in cluster mode.
fix: Set spark.kubernetes.container.image, or an image for each role.
examples:
  fail:
    - master: k8s://https://kube:6443
    - master: k8s://https://kube:6443
      deployMode: cluster
      conf: { spark.kubernetes.executor.container.image: 'spark:3.5.1' }
  pass:
    - master: k8s://https://kube:6443
      conf: { spark.kubernetes.container.image: 'spark:3.5.1' }
    - master: k8s://https://kube:6443
      conf: { spark.kubernetes.executor.container.image: 'spark:3.5.1' }
