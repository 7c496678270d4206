id: job-exceeds-cluster
severity: warning
title: Fewer executors fit than the job asks for
when:
  cluster: { exists: true }
assert:
  resources.initialExecutors: { maximum: { $data: cluster.executors } }
message: >-
  the job asks for {value} executors of {resources.executor.cores} cores and {resources.executor.container}
  ({resources.executor.sum}), and only {limit} fit on the cluster {cluster.name}
why: The job runs with the executors that fit, slower than planned, while the rest wait for ever.
fix: Ask for fewer executors or smaller ones. `sparkgate size` proposes a shape.
examples:
  fail:
    - files:
        sparkgate.yml: 'clusters: { main: { nodes: 3, cores: 15, memory: 119g } }'
        run.sh: spark-submit --master yarn --num-executors 9 --executor-cores 5 --executor-memory 36g job.py
  pass:
    - files:
        sparkgate.yml: 'clusters: { main: { nodes: 3, cores: 15, memory: 119g } }'
        run.sh: spark-submit --master yarn --num-executors 8 --executor-cores 5 --executor-memory 35g job.py
