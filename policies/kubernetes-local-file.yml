id: kubernetes-local-file
severity: warning
title: A file on the submitter cannot reach a driver on Kubernetes
each: files
once: true
when:
  clusterManager: kubernetes
  deployMode: cluster
  conf.spark.kubernetes.file.upload.path: { exists: false }
deny:
  scheme: file
unless:
  # The driver is in its pod by the time that code runs, and these operators stage no files.
  - layer: [code, runtime]
  - platform: [stackable, apache-operator]
message: >-
  {uri} is a file on the submitter, and spark.kubernetes.file.upload.path is not set, so spark-submit refuses the job
why: In cluster mode the driver runs in a pod. A path with no scheme is uploaded first, which needs a place to put it.
fix: Write local:// before a path inside the image, use a remote URI, or set spark.kubernetes.file.upload.path.
examples:
  fail:
    - { master: 'k8s://https://kube:6443', deployMode: cluster, application: job.py }
    - master: k8s://https://kube:6443
      deployMode: cluster
      application: local:///opt/job.py
      conf: { spark.jars: 's3a://libs/a.jar,file:///libs/b.jar' }
  pass:
    - { master: 'k8s://https://kube:6443', deployMode: cluster, application: 'local:///opt/job.py' }
    - { master: 'k8s://https://kube:6443', deployMode: client, application: job.py }
    - master: k8s://https://kube:6443
      deployMode: cluster
      application: job.py
      conf: { spark.kubernetes.file.upload.path: 's3a://staging/spark' }
