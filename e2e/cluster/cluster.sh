#!/usr/bin/env bash
# Usage: cluster.sh prepare IMAGE... | install [HELM_OPTION...] | namespace NAME [LEVEL] | apply NAMESPACE FILE
#                   | download s3://BUCKET/KEY FILE | kubectl ARGUMENT... | helm ARGUMENT...
# The cluster of the demo, the system tests and the benchmarks: the one that KUBE_CONTEXT names, else
# the lab. Never the user's current context. S3_ENDPOINT names a store to use in place of the test server.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
project=$(cd "$here/../.." && pwd)
images=$project/deploy/target/images
registry=${REGISTRY:-localhost/kubestall}
home=kubestall
mark=kubestall.io/test-equipment

fail() {
  echo "$*" >&2
  exit 1
}

client=("$project/.lab/bin/kubectl" --kubeconfig "$project/.lab/kubeconfig" --cache-dir "$project/.lab/kubectl-cache")
[[ -z ${KUBE_CONTEXT:-} ]] || client=(kubectl --context "$KUBE_CONTEXT")

kubectl() {
  command "${client[@]}" "$@"
}

helm() {
  if [[ -n ${KUBE_CONTEXT:-} ]]; then
    "$(type -P helm || echo "$("$project/e2e/lab/tools.sh")/helm")" --kube-context "$KUBE_CONTEXT" "$@"
  else
    env -u HELM_KUBEAPISERVER -u HELM_KUBETOKEN KUBECACHEDIR="$project/.lab/kubectl-cache" \
      "$project/.lab/bin/helm" --kubeconfig "$project/.lab/kubeconfig" --kube-context kubestall-lab "$@"
  fi
}

# A namespace that enforces a Pod Security level, by default the strictest.
namespace() {
  kubectl apply -f - >/dev/null <<YAML
apiVersion: v1
kind: Namespace
metadata:
  name: $1
  labels: {pod-security.kubernetes.io/enforce: ${2:-restricted}, $mark: "true"}
YAML
  kubectl -n "$1" wait --for=create serviceaccount/default >/dev/null
}

apply() {
  sed "s|localhost/kubestall/|$registry/|" "$2" | kubectl -n "$1" apply -f -
}

# Installing over someone's own kubestall would replace its settings.
require_no_other_install() {
  local found
  kubectl get --raw /readyz >/dev/null || fail "Cannot reach the cluster of the context $KUBE_CONTEXT."
  for found in $(kubectl get deployments -A -l app.kubernetes.io/name=kubestall -o 'jsonpath={.items[*].metadata.namespace}'); do
    [[ -n $(kubectl get namespaces -l $mark --field-selector "metadata.name=$found" -o name) ]] ||
      fail "The cluster of $KUBE_CONTEXT already runs kubestall, in the namespace $found. Use another cluster."
  done
}

# `default` is the name of k3s's context. K3S_CONTAINER names the container that it runs in, if any.
import_into_k3s() {
  if [[ -n ${K3S_CONTAINER:-} ]]; then
    docker exec -i "$K3S_CONTAINER" ctr -n k8s.io images import - <"$1" >/dev/null
  else
    echo "The nodes must already have $1. On k3s: sudo k3s ctr images import $1"
  fi
}

s3() {
  curl --fail --silent --show-error --noproxy '*' --aws-sigv4 aws:amz:us-east-1:s3 --user lab-access-key:lab-secret-key \
    --header 'x-amz-content-sha256: UNSIGNED-PAYLOAD' "$@"
}

load() {
  local archive=$images/$1.tar
  case ${KUBE_CONTEXT:-} in
    '') "$project/e2e/lab/lab.sh" load "$archive" ;;
    kind-*) kind load image-archive --name "${KUBE_CONTEXT#kind-}" "$archive" ;;
    k3d-*) k3d image import --cluster "${KUBE_CONTEXT#k3d-}" "$archive" ;;
    default) import_into_k3s "$archive" ;;
    minikube) minikube image load "$archive" ;;
    *) echo "The nodes of $KUBE_CONTEXT must already have $archive. If they do not, set REGISTRY to push it." ;;
  esac
}

# Starts the lab if it is the cluster, gives the cluster these images, and starts the S3 server.
prepare() {
  if [[ -n ${KUBE_CONTEXT:-} ]]; then
    require_no_other_install
  else
    [[ -z ${REGISTRY:-} ]] || fail "The lab cluster reaches no registry. Unset REGISTRY, or set KUBE_CONTEXT."
    "$project/e2e/lab/lab.sh" up
  fi
  local image
  for image in "$@"; do
    "$project/deploy/images/build.sh" "$image"
    [[ -n ${REGISTRY:-} ]] || load "$image"
  done
  namespace $home
  apply $home "$here/s3.yaml" >/dev/null
  [[ -z ${S3_ENDPOINT:-} ]] || s3 --request PUT "$S3_ENDPOINT/recordings"
}

install() {
  [[ -z ${S3_ENDPOINT:-} || $* != *values.yaml* ]] || set -- "$@" --set "storage.s3.endpoint=$S3_ENDPOINT"
  # The tag stays the same, so the archive's checksum is what makes a new build restart the operator.
  helm upgrade --install kubestall "$project/charts/kubestall" --namespace $home --reset-values --wait --timeout 4m \
    --set "image.registry=$registry" ${REGISTRY:+--set image.pullPolicy=Always} \
    --set-string "operator.podAnnotations.build=$(cksum <"$images/operator.tar" | cut -d' ' -f1)" "$@" >/dev/null
  kubectl -n $home rollout status deployment/s3 --timeout 4m >/dev/null
}

download() {
  if [[ -n ${S3_ENDPOINT:-} ]]; then
    s3 --output "$2" "$S3_ENDPOINT/${1#s3://}"
    return
  fi
  local line
  exec 3< <(exec "${client[@]}" -n $home port-forward --address 127.0.0.1 service/s3 :9000 2>&1)
  forwarder=$!
  trap 'kill $forwarder 2>/dev/null || true' EXIT
  read -r -u 3 line
  [[ $line =~ 127\.0\.0\.1:[0-9]+ ]] || fail "Cannot reach the S3 server: $line"
  s3 --output "$2" "http://${BASH_REMATCH[0]}/${1#s3://}"
}

case ${1:-} in
  prepare | install | namespace | apply | download | kubectl | helm) "$@" ;;
  *) fail "$(sed -n '2,3s/^# //p' "$0")" ;;
esac
