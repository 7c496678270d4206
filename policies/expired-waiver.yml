id: expired-waiver
severity: warning
title: A waiver's date has passed
why: The exception was granted for a time, and the finding that it hid is back.
fix: Mend the finding and remove the waiver, or agree on a new date.
examples:
  fail:
    - files:
        spark-defaults.conf: |
          # sparkgate-ignore memory-too-small until 2020-01-31: until the migration
          spark.executor.memory 256m
  pass:
    - files:
        spark-defaults.conf: |
          # sparkgate-ignore memory-too-small until 2999-01-31: until the migration
          spark.executor.memory 256m
