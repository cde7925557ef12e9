#!/bin/bash
# The init of user-mode Linux. It makes pods with runc as the kubelet would, and inspects them.
# WORK holds the two containers' roots and the folder for results.
export PATH=/usr/sbin:/usr/bin:/sbin:/bin
results=$WORK/results
pods=0

mount -t proc proc /proc
mount -t sysfs sysfs /sys
mount -t cgroup2 -o nsdelegate cgroup2 /sys/fs/cgroup
mount -t tmpfs tmpfs /run
mount -t hostfs -o "$results" none "$results"
echo 1 >/proc/sys/kernel/yama/ptrace_scope
echo '+cpu +memory +pids' >/sys/fs/cgroup/cgroup.subtree_control

# Usage: container NAME ROOT UID:GID PID_NAMESPACE MOUNTS ARGUMENT...
container() {
  local name=$1 root=$2 user=$3 pids=$4 mounts=$5 arguments
  shift 5
  printf -v arguments '"%s",' "$@"
  mkdir -p "/run/$name"
  cat >"/run/$name/config.json" <<JSON
{
  "ociVersion": "1.0.2",
  "root": {"path": "$WORK/$root", "readonly": true},
  "process": {
    "args": [${arguments%,}], "cwd": "/", "noNewPrivileges": true, "capabilities": {},
    "user": {"uid": ${user%:*}, "gid": ${user#*:}}
  },
  "mounts": [$mounts
    {"destination": "/proc", "type": "proc", "source": "proc"},
    {"destination": "/dev", "type": "tmpfs", "source": "tmpfs", "options": ["mode=755"]},
    {"destination": "/sys", "type": "sysfs", "source": "sysfs", "options": ["ro"]},
    {"destination": "/sys/fs/cgroup", "type": "cgroup", "source": "cgroup", "options": ["ro"]}
  ],
  "linux": {
    "cgroupsPath": "/pod-$pods/$name",
    "resources": {"unified": {"memory.oom.group": "1"}},
    "namespaces": [{"type": "mount"}, {"type": "cgroup"}, {"type": "pid", "path": "$pids"}]
  }
}
JSON
  runc run --detach --pid-file "/run/$name/pid" --bundle "/run/$name" "$name" </dev/null >"/run/$name/log" 2>&1
}

# Usage: start UID:GID PROGRAM [ARGUMENT...]
# With tmp set to nothing, the target has no writable /tmp.
start() {
  local memory='{"destination": "/tmp", "type": "tmpfs", "source": "tmpfs", "options": ["noexec", "mode=1777"]},'
  runc delete --force sidecar 2>/dev/null
  runc delete --force app 2>/dev/null
  pod=/sys/fs/cgroup/pod-$((++pods))
  container app target "$1" '' "${tmp-$memory}" \
    /opt/java/bin/java -XX:+UseSerialGC -Xms16m -Xmx16m -XX:+AlwaysPreTouch -XX:TieredStopAtLevel=1 \
    -XX:MaxDirectMemorySize=1g -cp /app.jar "io.kubestall.scenarios.$2" "${@:3}"
  until grep -q READY /run/app/log || ! lives; do sleep 0.2; done
  container sidecar sidecar "$1" "/proc/$(</run/app/pid)/ns/pid" '' /kubestall/sidecar idle
}

lives() {
  runc state app | grep -Eq '"status": "(running|paused)"'
}

# Usage: inspect CASE DUMPS [FLAG...]
# With user set, the collector runs with those ids.
inspect() {
  runc exec ${user:+--user "$user"} sidecar /kubestall/sidecar collect --container-id /app --dumps "$2" --interval-ms 1500 "${@:3}" \
    </dev/null >"$results/$1.zip" 2>"$results/$1.txt"
  cat /run/{app,sidecar}/log >>"$results/$1.txt"
  ! lives || echo 'The target lives' >>"$results/$1.txt"
}

# Usage: leave MIB CGROUP
leave() {
  echo $(($(<"$2/memory.current") + ($1 << 20))) >"$2/memory.max"
}

start 1234:5678 MonitorDeadlock
{
  grep cgroup /proc/mounts
  echo "ptrace_scope $(</proc/sys/kernel/yama/ptrace_scope)"
  ! lives || echo 'The target lives'
} >"$results/kernel.txt"
inspect nameless-user 3
user=1234:0 inspect wrong-group 1
echo 1 >"$pod/app/cgroup.freeze"
inspect frozen 1
echo 0 >"$pod/app/cgroup.freeze"

start 0:0 MonitorDeadlock
inspect root 1

tmp='' start 1234:5678 MonitorDeadlock
inspect read-only-root 2

start 1234:5678 BusyLoop
echo '10000 100000' >"$pod/app/cpu.max"
inspect throttled 3
echo max >"$pod/app/cpu.max"

start 1234:5678 MonitorDeadlock
leave 16 "$pod/app"
inspect container-limit 2

start 1234:5678 MonitorDeadlock
leave 16 "$pod"
inspect pod-limit 2 --memory-limit "$(<"$pod/memory.max")"

start 1234:5678 GrowingDeadlock 128 2000
echo 128M >"$pod/memory.max"
inspect growing 6 --memory-limit $((128 << 20))
until grep GROWN /run/app/log >>"$results/growing.txt" || ! lives; do sleep 0.2; done

sync
echo o >/proc/sysrq-trigger
