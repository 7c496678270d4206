id: invalid-master
severity: error
title: The master is no URL that the job's Spark accepts
each: settings
when:
  key: spark.master
deny:
  problem: { exists: true }
  outcome: [effective, possible]
message: 'the master is {value}, from {origin}, which Spark refuses: {problem}'
supersedes: [unsupported-deploy-mode]
why: The job stops before it reaches any cluster.
fix: Use yarn, k8s://host:port, spark://host:port or local[N].
examples:
  fail:
    - master: yarn-client
    - master: 'local[0]'
    - { sparkVersion: 4.0.0, master: 'mesos://head:5050' }
  pass:
    - { master: yarn, deployMode: client }
    - { sparkVersion: 2.4.8, master: yarn-client }
    - master: mesos://head:5050
