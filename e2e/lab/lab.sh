#!/usr/bin/env bash
# Usage: lab.sh up | down | load FILE.tar... | enter COMMAND... | possible
# A real one-node Kubernetes cluster in namespaces of its own, with its state in .lab/.
# `enter` runs a command on the node. `possible` says why this machine cannot run it, and fails.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
project=$(cd "$here/../.." && pwd)
lab=$project/.lab
PATH=$PATH:/usr/sbin:/sbin

fail() {
  echo "$*" >&2
  exit 1
}

possible() {
  [[ $(uname -s) == Linux ]] || fail "The lab cluster needs Linux. Set KUBE_CONTEXT to use another cluster."
  ((EUID == 0)) || fail "The lab cluster needs root. Use sudo, or set KUBE_CONTEXT to use another cluster."
  unshare --mount --pid --net --cgroup --fork true 2>/dev/null ||
    fail "The lab cluster needs to make namespaces, which is not allowed here. Set KUBE_CONTEXT to use another cluster."
}

# A pid alone may since have gone to another process, so its start time is kept with it.
identity() {
  echo "$1 $(sed 's/.*) //' "/proc/$1/stat" 2>/dev/null | awk '$1 != "Z" { print $20 }')"
}

# Prints the pid of one of the lab's two processes, if it is running.
pid_of() {
  local pid started
  [[ -f $lab/$1.pid ]] && read -r pid started <"$lab/$1.pid" && [[ -n $started ]] &&
    [[ $(identity "$pid") == "$pid $started" ]] && echo "$pid"
}

enter() {
  local pid
  pid=$(pid_of node) || fail "The lab cluster is not running. Start it with: make lab-up"
  nsenter --mount="/proc/$pid/ns/mnt" --net="/proc/$pid/ns/net" --uts="/proc/$pid/ns/uts" \
    --cgroup="/proc/$pid/ns/cgroup" --pid="/proc/$pid/ns/pid_for_children" "$@"
}

kube() {
  "$lab/bin/kubectl" --kubeconfig "$lab/kubeconfig" --cache-dir "$lab/kubectl-cache" --request-timeout 10s "$@"
}

# await WHAT COMMAND...
await() {
  local deadline=$((SECONDS + 180))
  until "${@:2}" >"$lab/logs/await.log" 2>&1; do
    pid_of node >/dev/null || fail "The lab's node stopped: $(tail -n 5 "$lab/logs/node.log")"
    ((SECONDS < deadline)) || fail "Gave up waiting for $1: $(tail -n 3 "$lab/logs/await.log"). See $lab/logs."
    sleep 0.5
  done
}

free_port() {
  local port=16443
  while [[ -n $(ss -Htan "sport = :$port") ]]; do
    port=$((port + 1))
  done
  echo $port
}

up() {
  possible
  if pid_of node >/dev/null && pid_of relay >/dev/null; then
    await "the API server" kube get --raw /readyz
    echo "The lab cluster is up."
    return
  fi
  down >/dev/null
  local cni=/usr/lib/cni/bridge tools port
  [[ ! -e /opt/cni/bin/bridge ]] || cni=/opt/cni/bin/bridge
  "$here/packages.sh" containerd=containerd runc=runc containernetworking-plugins=$cni iptables=iptables \
    nftables=nft iproute2=ip conntrack=conntrack busybox-static=busybox socat=socat openssl=openssl
  ! ldd "$(command -v busybox)" &>/dev/null || "$here/packages.sh" busybox-static=/nonexistent
  [[ -d /proc/sys/net/bridge ]] || modprobe br_netfilter
  tools=$("$here/tools.sh")

  echo "Starting the lab cluster."
  mkdir -p "$lab/logs"
  cd "$lab"
  chmod 700 .
  ln -s "$tools" bin
  REGISTRY='' "$project/deploy/images/build.sh" busybox >/dev/null
  cp "$project/deploy/target/images/busybox.tar" sandbox.tar
  source "$here/credentials.sh"
  source "$here/cgroups.sh"
  port=$(free_port)
  make_credentials "$port"
  make_cgroups "kubestall-lab-$(cksum <<<"$lab" | cut -d' ' -f1)" >cgroups

  (
    while read -r cgroup; do
      echo $BASHPID >"$cgroup/cgroup.procs"
    done <cgroups
    exec setsid env -i PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin HOME=/run \
      unshare --mount --pid --net --cgroup --uts --ipc --fork --kill-child --mount-proc "$here/node.sh"
  ) </dev/null >logs/node.log 2>&1 &
  identity $! >node.pid
  setsid socat "TCP-LISTEN:$port,bind=127.0.0.1,fork,reuseaddr,nodelay,backlog=128" UNIX-CONNECT:apiserver.sock \
    </dev/null >logs/relay.log 2>&1 &
  identity $! >relay.pid

  await "the node" kube wait --for=condition=Ready node/lab --timeout 5s
  await "the default service account" kube get serviceaccount default
  "$here/config/volumes.sh" | kube apply -f - >/dev/null
  echo "The lab cluster is up."
}

down() {
  [[ -d $lab ]] || return 0
  local name pid cgroup deadline=$((SECONDS + 60))
  for name in node relay; do
    if pid=$(pid_of $name); then
      kill -KILL -- "-$pid"
    fi
  done
  if [[ -f $lab/cgroups ]]; then
    # A cgroup can be removed once its last process is gone.
    while read -r cgroup; do
      until [[ ! -d $cgroup ]] || find "$cgroup" -depth -type d -exec rmdir {} + 2>/dev/null; do
        ((SECONDS < deadline)) || fail "Processes still run in $cgroup. Try again when they have ended."
        sleep 0.1
      done
    done <"$lab/cgroups"
  fi
  rm -rf --one-file-system "$lab"
  echo "The lab cluster is down."
}

load() {
  (($#)) || fail "Name the image archive: make lab-load IMAGE=file.tar"
  local archive
  for archive in "$@"; do
    [[ -f $archive ]] || fail "There is no file $archive. Make one with: docker save -o file.tar NAME:TAG"
    enter ctr -n k8s.io images import - <"$archive" | sed -n 's/^unpacking \([^ ]*\).*/Loaded \1/p' ||
      fail "Could not load $archive. It has to be an image archive, as docker save writes."
  done
}

case ${1:-} in
  up | down | load | enter | possible) "$@" ;;
  *) fail "$(sed -n '2s/^# //p' "$0")" ;;
esac
