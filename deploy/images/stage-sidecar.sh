#!/usr/bin/env bash
# Usage: stage-sidecar.sh DIR
# Fills DIR with the sidecar's image: the native program, the collector and a runtime for it.
set -euo pipefail
cd "$(dirname "$0")/../.."

root=$1
home=$root/kubestall
java=$root/opt/java/bin/java

deploy/images/stage-runtime.sh "$root" java.base
mkdir -p "$home"
"${CC:-cc}" -std=c11 -Os -static -s -Wall -Wextra -Werror -D_FORTIFY_SOURCE=2 -fstack-protector-strong \
  -o "$home/sidecar" sidecar/src/main/c/*.c
cp sidecar/target/kubestall-sidecar-*[0-9].jar "$home/sidecar.jar"
cp recording/target/kubestall-recording-*[0-9].jar "$home/recording.jar"
cp sidecar/src/main/java-options "$home"
processor=$(uname -m | sed 's/x86_64/x64/; s/aarch64/arm64/')
install -m 755 "sidecar/target/profiler/linux-$processor/libasyncProfiler.so" "$home/kubestall-libasyncProfiler.so"

# A class data archive of just the JDK classes that a collection loads is smaller than the usual
# one, and spares the collector both time and memory. A rehearsal against itself lists them.
classes=$(mktemp)
trap 'rm -f "$classes"' EXIT
timeout 2m "$java" -XX:+UseSerialGC -XX:DumpLoadedClassList="$classes" -Dkubestall.native="$home/sidecar" \
  -cp "$home/sidecar.jar:$home/recording.jar" io.kubestall.sidecar.Rehearsal >/dev/null
rm -f "$root"/opt/java/lib/server/*.jsa
"$java" -XX:+UseSerialGC -Xmx16m -Xshare:dump -XX:SharedClassListFile="$classes" >/dev/null
find "$root/opt/java/bin" -type f ! -name java -delete
