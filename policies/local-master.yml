id: local-master
severity: warning
preset: strict
title: A launcher uses a local master
each: settings
when:
  key: spark.master
  layer: { not: { const: code } }
  outcome: effective
deny:
  text: { pattern: '^local($|\[)' }
unless:
  traits: { contains: { const: single-node } }
message: the master is {value}, from {origin}, so the whole job runs in one process on the submitting machine
why: A launcher that was written on a laptop works in production too, slowly and without the cluster.
fix: Name the cluster's master, or leave it to the cluster's defaults.
examples:
  fail:
    - master: 'local[*]'
  pass:
    - master: yarn
