id: unused-waiver
severity: notice
title: A waiver hides nothing
why: Left in place, it would hide the next real finding on that line.
fix: Remove the waiver.
examples:
  fail:
    - files:
        spark-defaults.conf: |
          # sparkgate-ignore memory-too-small: replaced when the image starts
          spark.executor.memory 4g
  pass:
    - files: { spark-defaults.conf: spark.executor.memory 4g }
