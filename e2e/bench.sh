#!/usr/bin/env bash
# Usage: bench.sh [NAME...]
# What `make bench` runs. A name is a benchmark's, or `local` or `cluster` for all of that kind.
set -euo pipefail
cd "$(dirname "$0")/.."

if (($# == 0)); then
  # In two runs, so that the lab cluster takes no CPU from the local benchmarks.
  status=0
  e2e/bench.sh local || status=$?
  e2e/bench.sh cluster || status=$?
  exit $status
fi

[[ $(uname) != Linux ]] || e2e/lab/packages.sh time=/usr/bin/time
if [[ " $*" == *" cluster"* ]]; then
  e2e/cluster/cluster.sh prepare operator sidecar scenarios busybox s3-server
fi
exec java -jar e2e/bench/target/bench.jar "$@"
