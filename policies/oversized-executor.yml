id: oversized-executor
severity: warning
preset: strict
title: An executor on YARN has more than 5 cores
when:
  clusterManager: yarn
assert:
  spark.executor.cores: { maximum: 5 }
message: '{key} is {value}, from {origin}; beyond {limit}, tasks tend to wait for each other on HDFS and in garbage collection'
why: A large executor also waits longer for a node with room, and loses more work when it dies.
fix: Use more executors of at most 5 cores.
examples:
  fail:
    - { master: yarn, conf: { spark.executor.cores: 16 } }
  pass:
    - { master: yarn, conf: { spark.executor.cores: 5 } }
    - { master: 'k8s://https://kube:6443', conf: { spark.executor.cores: 16 } }
