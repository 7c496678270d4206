#!/usr/bin/env bash
set -euo pipefail
source "$(dirname "$0")/env.sh"

spark-submit \
  --name export-orders \
  --executor-memory "$LARGE_MEMORY" \
  --num-executors 6 \
  jobs/export_orders.py "$@"
