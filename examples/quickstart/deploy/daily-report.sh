#!/usr/bin/env bash
set -euo pipefail
source "$(dirname "$0")/env.sh"

spark-submit \
  --name daily-report \
  --num-executors 4 \
  jobs/daily_report.py "$@"
