id: invalid-waiver
severity: error
title: A waiver has no reason, names no rule, or targets a locked one
why: >-
  A waiver without a reason cannot be reviewed, and one with a wrong id hides nothing. A locked rule answers only to the
  file that locked it, so a level, exclusion or policy that would quiet it is reported here too.
fix: Name a rule that is not locked and give a reason, or ask the owners of the lock for an exception.
examples:
  fail:
    - files:
        spark-defaults.conf: |
          # sparkgate-ignore memory-too-small
          spark.executor.memory 256m
  pass:
    - files:
        spark-defaults.conf: |
          # sparkgate-ignore memory-too-small: replaced when the image starts
          spark.executor.memory 256m
