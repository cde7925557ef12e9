#!/usr/bin/env bash
# Runs the sidecar's container cases in user-mode Linux, which has cgroup v2 and Yama whatever this machine booted.
# The guest has no network. It needs the jars of `make build`.
set -euo pipefail
cd "$(dirname "$0")/../.."
source e2e/platforms/debian.sh
source e2e/platforms/expect.sh

user_mode_linux() {
  unpack "$1" trixie amd64 user-mode-linux
  bind_to_libc trixie "$1/usr/bin/linux.uml"
}

e2e/lab/packages.sh patchelf=patchelf runc=runc
once "$cache/uml" user_mode_linux "$cache/uml"

work=$PWD/target/platforms/cgroup-v2
results=$work/results
rm -rf "$work"
mkdir -p "$results" "$work"/{sidecar,target}/{dev,proc,sys,tmp}
# A tmpfs takes the mode of the folder that it is mounted on.
chmod 1777 "$work/target/tmp"
deploy/images/stage-sidecar.sh "$work/sidecar"
deploy/images/stage-runtime.sh "$work/target" java.base
cp e2e/scenarios/target/kubestall-scenarios.jar "$work/target/app.jar"

# The guest sees this machine's files read-only, and may write only to the results.
TMPDIR=/dev/shm timeout --kill-after=10 30m setsid --wait "$cache/uml/usr/bin/linux.uml" mem=1G uml_dir="$work/state" \
  root=/dev/root rootfstype=hostfs rootflags=/ ro init="$PWD/e2e/platforms/guest/pods.sh" WORK="$work" \
  con=null con0=null,fd:1 quiet </dev/null >"$results/console.log" 2>&1 || true

deadlock='^Stalled \(Deadlock\)'
short_of_memory='^Missing .*memory'
expect kernel 'cgroup2' 'ptrace_scope 1'
expect nameless-user "$deadlock" '3 dumps'
expect wrong-group 'WrongIdentity'
expect frozen '^Stalled \(Unresponsive\).*frozen cgroup'
expect root "$deadlock"
expect read-only-root 'no writable /tmp' 'Found one Java-level deadlock'
expect throttled 'CpuThrottled'
expect container-limit "$deadlock" "$short_of_memory"
expect pod-limit "$deadlock" "$short_of_memory"
expect growing "$deadlock" '^GROWN'
exit $((failures > 0))
