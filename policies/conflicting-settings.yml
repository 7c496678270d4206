id: conflicting-settings
severity: warning
title: One launcher or file gives a key two values
each: settings
when:
  outcome: overridden
  shared: false
  overriddenBy.file: { const: { $data: file } }
at: key
message: '{key} is {value} here, but {overriddenBy.text} from {overriddenBy.origin} replaces it'
checks:
  - deny: { layer: [conf, field, flag], overriddenBy.layer: [conf, field, flag], sameAsOverriding: false }
  - deny:
      { layer: [properties-file, cluster], overriddenBy.layer: { const: { $data: layer } }, sameAsOverriding: false }
why: Spark keeps one value and says nothing. Java options and lists are replaced too, never merged.
fix: Keep one of the two, or join them into one value.
examples:
  fail:
    - files: { run.sh: spark-submit --master yarn --executor-memory 8g --conf spark.executor.memory=16g job.py }
    - files: { spark-defaults.conf: "spark.executor.cores 2\nspark.executor.cores 4" }
  pass:
    - files: { run.sh: spark-submit --master yarn --executor-memory 8g --conf spark.executor.memory=8192m job.py }
    - files:
        run.sh: spark-submit --master yarn --properties-file site.conf --executor-memory 8g job.py
        site.conf: spark.executor.memory 4g
