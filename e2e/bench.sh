#!/usr/bin/env bash
# Usage: bench.sh [NAME...]
# What `make bench` runs. The benchmarks whose names start with cluster- get the lab cluster.
set -euo pipefail
cd "$(dirname "$0")/.."

[[ $(uname) != Linux ]] || e2e/lab/packages.sh time=/usr/bin/time
if (($# == 0)) || [[ " $*" == *" cluster-"* ]]; then
  if e2e/lab/lab.sh possible; then
    e2e/cluster/cluster.sh prepare operator sidecar scenarios busybox s3-server
  fi
elif [[ $(uname) == Linux ]]; then
  deploy/images/build.sh sidecar
fi
exec java -jar e2e/bench/target/bench.jar "$@"
