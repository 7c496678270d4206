id: team-label
title: A job's pods carry no team label
severity: warning
when:
  clusterManager: kubernetes
require: [spark.kubernetes.executor.label.team]
why: Costs are reported by this label.
fix: Add the label team, in a SparkApplication under metadata.labels.
examples:
  pass: [{ master: 'k8s://https://kube:6443', conf: { spark.kubernetes.executor.label.team: billing } }]
  fail: [{ master: 'k8s://https://kube:6443' }]
