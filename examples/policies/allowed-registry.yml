id: allowed-registry
title: An image comes from outside our registry
severity: error
each: images
assert:
  registry: registry.example.com
message: the image {name} comes from {registry}; only {limit} is allowed
why: Only images in our registry are scanned and kept.
fix: Mirror the image, and name the mirror.
examples:
  pass: [{ conf: { spark.kubernetes.container.image: 'registry.example.com/data/spark:3.5.1' } }]
  fail: [{ conf: { spark.kubernetes.container.image: 'apache/spark:3.5.1' } }]
