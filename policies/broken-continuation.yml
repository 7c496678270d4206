id: broken-continuation
severity: error
title: A command that is continued over lines ends early
each: defects
deny:
  kind: cut-command
once: true
message: '{description}'
why: The shell runs the first part alone, and then tries to run the rest as a command of its own.
fix: End every line but the last with a backslash and nothing after it, and keep comments out of the command.
examples:
  fail:
    - files:
        run.sh: |
          spark-submit \
            --master yarn
            --executor-memory 8g \
            job.py
  pass:
    - files:
        run.sh: |
          spark-submit \
            --master yarn \
            --executor-memory 8g \
            job.py
