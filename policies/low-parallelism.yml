id: low-parallelism
severity: warning
preset: strict
title: There are fewer partitions than twice the job's cores
assert:
  conf.spark.default.parallelism: { minimum: { $data: resources.advisedPartitions } }
  conf.spark.sql.shuffle.partitions: { minimum: { $data: resources.advisedPartitions } }
unless:
  # Dynamic allocation with no maximum has no number of cores to compare with.
  resources.executors: { minimum: 1000000 }
message: "{key} is {value}, from {origin}, and the job's executors have {resources.executorCores} cores, so some stand idle"
why: With fewer than two tasks for each core, one slow task leaves the other cores with nothing to do.
fix: Raise it to at least twice the cores.
examples:
  fail:
    - {
        master: yarn,
        conf: { spark.executor.instances: 10, spark.executor.cores: 4, spark.sql.shuffle.partitions: 40 },
      }
  pass:
    - {
        master: yarn,
        conf: { spark.executor.instances: 10, spark.executor.cores: 4, spark.sql.shuffle.partitions: 80 },
      }
    - { master: yarn, conf: { spark.dynamicAllocation.enabled: true, spark.sql.shuffle.partitions: 80 } }
