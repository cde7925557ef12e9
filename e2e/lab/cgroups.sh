# shellcheck shell=bash
# The lab's own cgroups, under which the kubelet makes its tree. Sourced by lab.sh and node.sh.

unified() {
  [[ -f /sys/fs/cgroup/cgroup.controllers ]]
}

# Hands all of a v2 cgroup's controllers to its children.
delegate() {
  sed 's/[^ ]\+/+&/g' "$1/cgroup.controllers" >"$1/cgroup.subtree_control"
}

# Prints "MOUNT_POINT OPTIONS" for each v1 hierarchy.
hierarchies() {
  awk '$3 == "cgroup" && $2 ~ "^/sys/fs/cgroup/" { print $2, $4 }' /proc/self/mounts
}

# make_cgroups NAME: makes one in each hierarchy, and prints their folders.
make_cgroups() {
  if unified; then
    # Only the root may both hold processes and hand out controllers.
    if ! delegate /sys/fs/cgroup; then
      echo "Cannot hand out cgroup v2 controllers here. In a container, give it the host's cgroup namespace." >&2
      return 1
    fi
    mkdir -p "/sys/fs/cgroup/$1"
    echo "/sys/fs/cgroup/$1"
    return
  fi
  local mount options controllers path parent
  while read -r mount options; do
    while IFS=: read -r _ controllers path; do
      [[ -n $controllers && ,$options, == *,$controllers,* ]] || continue
      parent=$mount${path%/}
      [[ -d $parent ]] || parent=$mount
      mkdir -p "$parent/$1"
      if [[ $controllers == *cpuset* ]]; then
        cat "$parent/cpuset.cpus" >"$parent/$1/cpuset.cpus"
        cat "$parent/cpuset.mems" >"$parent/$1/cpuset.mems"
      fi
      echo "$parent/$1"
    done </proc/self/cgroup
  done < <(hierarchies)
}

# Mounts /sys afresh, so that it shows the node's own network and cgroups.
remount_sys() {
  if unified; then
    mount -t sysfs sysfs /sys
    mount -t cgroup2 cgroup2 /sys/fs/cgroup
    mkdir /sys/fs/cgroup/node
    echo $$ >/sys/fs/cgroup/node/cgroup.procs
    delegate /sys/fs/cgroup
    return
  fi
  local known mount options controller
  known=$(hierarchies)
  umount --recursive --lazy /sys
  mount -t sysfs sysfs /sys
  mount -t tmpfs tmpfs /sys/fs/cgroup
  while read -r mount options; do
    mkdir "$mount"
    mount -t cgroup -o "$(sed 's/,release_agent=[^,]*//' <<<"$options")" cgroup "$mount"
    if [[ $mount == *,* ]]; then
      for controller in $(basename "$mount" | tr , ' '); do
        ln -s "$mount" "/sys/fs/cgroup/$controller"
      done
    fi
  done <<<"$known"
}
