id: team-queue
title: A YARN job names no team's queue
severity: error
when:
  clusterManager: yarn
  hasApplication: true
assert:
  spark.yarn.queue: [analytics, billing, search]
why: The default queue has no guaranteed capacity, and nobody is charged for it.
fix: Pass --queue with your team's name.
examples:
  pass:
    - { master: yarn, conf: { spark.yarn.queue: billing } }
    - { master: 'local[2]' }
  fail:
    - { master: yarn }
    - { master: yarn, conf: { spark.yarn.queue: biling } }
