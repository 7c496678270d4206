id: unpinned-image
severity: warning
preset: strict
title: An image has no tag, or the tag latest
each: images
when:
  digest: { exists: false }
checks:
  - deny: { tag: { exists: false } }
  - deny: { tag: latest }
message: the image {name} is not pinned, so the job's Spark and libraries can change with no commit
why: Two runs of one commit may use different images, and so may the driver and the executors of one run.
fix: Name a version tag or a digest.
examples:
  fail:
    - conf: { spark.kubernetes.container.image: 'apache/spark:latest' }
    - conf: { spark.kubernetes.container.image: 'registry.internal:5000/spark' }
  pass:
    - conf: { spark.kubernetes.container.image: 'apache/spark:3.5.1' }
    - conf: { spark.kubernetes.container.image: 'apache/spark@sha256:0a1b2c' }
