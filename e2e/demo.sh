#!/usr/bin/env bash
# What `make demo` runs: a real cluster diagnoses a real deadlock.
set -euo pipefail
cd "$(dirname "$0")/.."

cluster=e2e/cluster/cluster.sh
namespace=kubestall-demo
recording=e2e/cluster/target/checkout.zip

step() {
  printf '\n[%s/7] %s\n' $((++steps)) "$1"
}

kube() {
  $cluster kubectl -n $namespace "$@"
}

status() {
  kube get stall checkout -o "jsonpath={.status.$1}"
}

steps=0
if [[ -z ${KUBE_CONTEXT:-} ]]; then
  e2e/lab/lab.sh possible
fi
e2e/lab/packages.sh curl=curl

step "Building the operator, the sidecar and the command"
make --no-print-directory --silent build

step "Preparing the cluster and its images"
$cluster prepare operator sidecar scenarios s3-server

step "Installing the operator with Helm"
$cluster install --values e2e/cluster/values.yaml

step "Starting a JVM that deadlocks: not root, no shell, no JDK tools, under the restricted Pod Security level"
$cluster namespace $namespace
kube delete --ignore-not-found stall/checkout pod/checkout >/dev/null
$cluster apply $namespace deploy/examples/deadlocked-pod.yaml
kube wait --for=condition=Ready pod/checkout --timeout 3m
until [[ $(kube logs checkout) == *READY* ]]; do
  kube wait --for=condition=Ready pod/checkout --timeout 5s >/dev/null
done

step "Inspecting it: kubectl apply -f deploy/examples/inspection.yaml"
kube apply -f deploy/examples/inspection.yaml
kube wait --for=jsonpath='{.status.completionTime}' stall/checkout --timeout 6m >/dev/null
if [[ $(status phase) != Completed || $(status targets[0].recording.location) != s3://* ]]; then
  kube get stall checkout -o yaml
  echo "The inspection did not end with an uploaded recording. Its status, above, says why." >&2
  exit 1
fi

step "Fetching the recording from the bucket, and replaying it with the command"
mkdir -p "$(dirname $recording)"
$cluster download "$(status targets[0].recording.location)" $recording
echo "$(status targets[0].recording.sha256)  $recording" | sha256sum --check
java -jar cli/target/kubestall.jar status $recording || (($? == 2))

step "Three services: front calls orders, which calls stock, which is deadlocked. Inspecting front alone, with follow"
kube delete --ignore-not-found stall/front pod/shoppers >/dev/null
$cluster apply $namespace deploy/examples/three-services.yaml >/dev/null
kube wait --for=condition=Ready pod/front-0 pod/orders-0 pod/stock-0 pod/shoppers --timeout 3m
for ((tries = 120; tries > 0; tries--)); do
  [[ $(kube logs shoppers) != *STUCK* ]] || break
  sleep 1
done
kube apply -f deploy/examples/inspection-that-follows.yaml
kube wait --for=jsonpath='{.status.completionTime}' stall/front --timeout 6m >/dev/null
kube get stall front -o 'jsonpath=Path: {.status.path[*]}{"\n"}{.status.summary}{"\n"}'

if [[ -n ${KUBE_CONTEXT:-} ]]; then
  access="kubectl config use-context $KUBE_CONTEXT"
  leave="helm uninstall -n kubestall kubestall && kubectl delete namespace kubestall $namespace"
else
  access='export KUBECONFIG=$PWD/.lab/kubeconfig PATH=$PWD/.lab/bin:$PATH'
  leave="make lab-down"
fi
cat <<TEXT

The cluster is still up. Try next:
  $access
  kubectl -n $namespace get stall checkout -o yaml
  kubectl explain stall.spec
  java -jar cli/target/kubestall.jar threads $recording
  make lab-load IMAGE=your-app.tar
  $leave

\$ kubectl -n $namespace get stall -o wide
TEXT
kube get stall checkout front -o wide
