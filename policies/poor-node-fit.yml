id: poor-node-fit
severity: notice
title: The executors' shape strands much of each node
when:
  cluster: { exists: true }
deny:
  cluster.strandedShare: { exclusiveMinimum: 0.25 }
  cluster.betterShape: { exists: true }
at: [resources.executor.cores, resources.executor.container, name]
message: >-
  a node holds {cluster.executorsPerNode} of these executors ({resources.executor.cores} cores,
  {resources.executor.container}), which leaves {cluster.strandedCores} of its cores and {cluster.strandedMemory} of
  its memory unused; {cluster.betterShape} fits better
why: What is left of a node is too small for another executor, and is paid for all the same.
fix: Use a shape that divides a node evenly. `sparkgate size` shows the arithmetic.
examples:
  fail:
    - files:
        sparkgate.yml: 'clusters: { main: { nodes: 3, cores: 15, memory: 119g } }'
        run.sh: spark-submit --master yarn --executor-cores 8 --executor-memory 64g job.py
  pass:
    - files:
        sparkgate.yml: 'clusters: { main: { nodes: 3, cores: 15, memory: 119g } }'
        run.sh: spark-submit --master yarn --executor-cores 5 --executor-memory 34g job.py
