id: invalid-value
severity: error
title: Spark refuses a value
each: settings
deny:
  problem: { exists: true }
  key: { not: { const: spark.master } }
  caught: false
unless:
  - outcome: ignored
  # Only a value that Spark reads can be refused, and it reads each one that is set at run time.
  - { outcome: overridden, layer: { not: { const: runtime } } }
message: '{key} is {value}, from {origin}, which Spark refuses: {problem}'
replace: { value: '{mended}' }
supersedes:
  - conflicting-settings
  - deprecated-property
  - hardcoded-resources
  - inactive-setting
  - overridden-by-code
  - suspicious-unit
  - unsupported-on-platform
why: The job fails when Spark first reads the key, which may be at its start or hours into it.
fix: Write a value of the property's type and range.
examples:
  fail:
    - conf: { spark.executor.memory: 1.5g }
    - conf: { spark.speculation: 'yes' }
    - conf: { spark.memory.fraction: 1.2 }
    - { master: yarn, deployMode: client, conf: { spark.driver.memory: 1gb } }
    - files: { spark-defaults.conf: 'spark.executor.cores 4 # one for each disk' }
  pass:
    - conf: { spark.executor.memory: 1536m }
    - { master: yarn, deployMode: cluster, conf: { spark.driver.memory: 1gb } }
    - conf: { spark.shop.cache.memory: 1.5g }
    - files: { spark-defaults.conf: "spark.executor.memory {{ executor_memory }}\nspark.executor.cores $CORES" }
