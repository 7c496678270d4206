id: unknown-option
severity: error
title: spark-submit is given an option that it does not have
each: defects
deny:
  kind: foreign-option
message: '{description}'
replace: { value: '{mended}' }
why: spark-submit stops at the first option that it does not know, and takes no abbreviations.
fix: Correct the option, or set the property with --conf.
examples:
  fail:
    - files: { run.sh: spark-submit --master yarn --num-executor 4 job.py }
  pass:
    - files: { run.sh: spark-submit --master yarn --num-executors 4 job.py --dry-run }
