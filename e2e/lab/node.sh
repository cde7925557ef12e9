#!/usr/bin/env bash
# The lab's one node. lab.sh starts it in the lab's folder, as PID 1 of new namespaces of every
# kind, so that all of it ends with this script and the host stays as it was.
set -euo pipefail
here=$(dirname "$0")
lab=$PWD
source "$here/cgroups.sh"

isolate_files() {
  # Private first, so that nothing reaches the host; then shared, as the kubelet needs.
  mount --make-rprivate /
  mount --make-rshared /
  remount_sys
  mount -t tmpfs tmpfs /run
  mkdir -p var/lib var/log static-pods /run/lab /run/lab-config /run/lab-bin /run/settings
  mount --bind "$lab" /run/lab
  mount --bind "$here/config" /run/lab-config
  mount --bind "$(readlink -f bin)" /run/lab-bin
  mount --bind /run/lab/var/lib /var/lib
  mount --bind /run/lab/var/log /var/log
  cd /run/lab
  mkdir -p /var/lib/volumes/{1..20}

  # The kubelet would write these settings of the whole host, unless it finds the values it wants.
  local setting file
  for setting in vm/overcommit_memory=1 vm/panic_on_oom=0 kernel/panic=10 kernel/panic_on_oops=1 \
    kernel/keys/root_maxkeys=1000000 kernel/keys/root_maxbytes=25000000; do
    file=$(mktemp -p /run/settings)
    echo "${setting#*=}" >"$file"
    mount --bind "$file" "/proc/sys/${setting%=*}"
  done
}

# There is no uplink and no default route: nothing can leave.
isolate_network() {
  hostname lab
  ip link set lo up
  ip link add lab0 type bridge
  ip address add 10.88.0.1/16 dev lab0
  ip link set lab0 up
  ip route add 10.96.0.0/16 dev lab0
  echo 1 >/proc/sys/net/ipv4/ip_forward
  echo 1 >/proc/sys/net/bridge/bridge-nf-call-iptables
}

# Keeps a program running, as a real node's service manager would.
service() {
  while true; do
    "$@" &
    echo $! >"/run/$1.pid"
    wait $! || sleep 1
  done >>"logs/$1.log" 2>&1 &
}

isolate_files
isolate_network
config=/run/lab-config
admin=pki/admin.kubeconfig
PATH=/run/lab-bin:$PATH

cni=/usr/lib/cni
[[ -d $cni ]] || cni=/opt/cni/bin
sandbox=$(tar -xOf sandbox.tar manifest.json | sed 's/.*"RepoTags": \["\([^"]*\)".*/\1/')
sed "s|@CNI@|$cni|; s|@SANDBOX@|$sandbox|" $config/containerd.toml >/run/containerd.toml
service containerd --config /run/containerd.toml
service etcd --data-dir /var/lib/etcd --unsafe-no-fsync --log-level warn
service socat UNIX-LISTEN:apiserver.sock,fork,unlink-early,mode=600 TCP:127.0.0.1:6443,nodelay
service kube-apiserver --etcd-servers http://127.0.0.1:2379 --advertise-address 10.88.0.1 \
  --service-cluster-ip-range 10.96.0.0/16 --authorization-mode Node,RBAC --client-ca-file pki/ca.crt \
  --tls-cert-file pki/apiserver.crt --tls-private-key-file pki/apiserver.key \
  --service-account-issuer https://kubernetes.default.svc --service-account-key-file pki/accounts.key \
  --service-account-signing-key-file pki/accounts.key --allow-privileged \
  --kubelet-client-certificate pki/admin.crt --kubelet-client-key pki/admin.key \
  --kubelet-preferred-address-types InternalIP

until ctr -n k8s.io images import sandbox.tar; do sleep 0.2; done
until kubectl --kubeconfig $admin get --raw /readyz; do sleep 0.5; done

service kube-controller-manager --kubeconfig $admin --leader-elect=false --secure-port 0 \
  --root-ca-file pki/ca.crt --service-account-private-key-file pki/accounts.key \
  --flex-volume-plugin-dir /var/lib/volume-plugins --kube-api-qps 200 --kube-api-burst 400
service kube-scheduler --kubeconfig $admin --leader-elect=false --secure-port 0
service kube-proxy --config $config/kube-proxy.yaml
service dns -conf $config/Corefile
service kubelet --config $config/kubelet.yaml --kubeconfig pki/node.kubeconfig --node-ip 10.88.0.1 \
  --max-open-files "$(ulimit -Hn)"
wait
