#!/usr/bin/env bash
# Usage: test.sh [jvms] [cgroup-v2] [arm64] [never-harm]
# What `make test-platforms` runs. It needs Debian 12 on x86-64 and root, and fetches what it lacks.
# JVMS names the JVMs and TESTS the test classes.
set -euo pipefail
cd "$(dirname "$0")/../.."

jvms() {
  local names
  read -ra names <<<"${JVMS:-8 11 17 21 25 26 27 musl}"
  KUBESTALL_PLATFORMS=$(e2e/platforms/jvms.sh "${names[@]}")
  export KUBESTALL_PLATFORMS
  ./mvnw --batch-mode --no-transfer-progress -Dquick -pl e2e/jvm-tests -am test -Dkubestall.everyPlatform=true \
    -Dtest="${TESTS:-PlatformScenariosTest,VirtualThreadsTest,GarbageCollectorsTest,NeverHarmTest}"
}

(($#)) || set -- jvms cgroup-v2 arm64 never-harm
for part in "$@"; do
  case $part in
    jvms) jvms ;;
    never-harm) make --no-print-directory test-never-harm ;;
    cgroup-v2 | arm64)
      [[ -n ${built:-} ]] || ./mvnw --batch-mode --quiet -Dquick -Dmaven.test.skip package -pl cli,sidecar,e2e/scenarios -am
      built=yes
      "e2e/platforms/$part.sh"
      ;;
    *)
      echo "There are no platform tests named $part. Choose from jvms, cgroup-v2, arm64 and never-harm." >&2
      exit 2
      ;;
  esac
done
