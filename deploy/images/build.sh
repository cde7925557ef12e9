#!/usr/bin/env bash
# Usage: build.sh IMAGE...
# Builds deploy/target/images/IMAGE.tar from the jars that Maven left, with no registry and no
# container engine. With REGISTRY set, it also pushes REGISTRY/IMAGE:VERSION.
# An archive that is newer than the file BUILT_SINCE is left as it is.
set -euo pipefail
cd "$(dirname "$0")/../.."

here=deploy/images
version=$(sed -n 's|^  <version>\(.*\)</version>|\1|p' pom.xml)
java=/opt/java/bin/java

# Each recipe fills $root and sets $entrypoint, and may set $user.
sidecar() {
  "$here/stage-sidecar.sh" "$root"
  entrypoint=(/kubestall/sidecar)
}

operator() {
  "$here/stage-runtime.sh" "$root" \
    java.base,java.desktop,java.logging,java.management,java.naming,java.net.http,java.sql,java.xml,jdk.charsets,jdk.crypto.ec,jdk.management,jdk.naming.dns,jdk.net,jdk.unsupported,jdk.zipfs
  cp -a operator/target/quarkus-app "$root/kubestall"
  # The optimizing compiler costs the operator more memory and CPU than it saves. It is kept for
  # hashing and TLS, which are ten times slower without the instructions that only it uses.
  cp "$here/operator-jit.json" "$root/kubestall/"
  entrypoint=("$java" -XX:+UseSerialGC -XX:MaxRAMPercentage=40 -Xms16m -XX:+ExitOnOutOfMemoryError
    -XX:+UseCompactObjectHeaders -XX:+IgnoreUnrecognizedVMOptions -XX:TrimNativeHeapInterval=5000
    -XX:+UnlockDiagnosticVMOptions -XX:CompilerDirectivesFile=/kubestall/operator-jit.json
    -Djava.security.egd=file:/dev/urandom -jar /kubestall/quarkus-run.jar)
}

# Test equipment from here on.

program() {
  "$here/stage-runtime.sh" "$root" \
    java.base,java.desktop,java.instrument,java.logging,java.management,java.naming,java.net.http,java.security.jgss,java.sql,java.xml,jdk.crypto.ec,jdk.httpserver,jdk.jfr,jdk.management,jdk.unsupported \
    "$("$here/find-jdk.sh" "$2")"
  mkdir "$root/app"
  cp -a "e2e/$1/target/kubestall-$1.jar" "e2e/$1/target/lib" "$root/app"
}

scenarios() {
  program scenarios "${1:-newest}"
  find "$root/opt/java/bin" -type f ! -name java -delete
  entrypoint=("$java" -cp /app/kubestall-scenarios.jar)
}

scenarios-17() {
  scenarios oldest
}

scenarios-shell() {
  busybox
  scenarios
  user=1234:1234
}

storefront() {
  program storefront newest
  entrypoint=("$java" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Xmx128m -cp /app/kubestall-storefront.jar)
}

s3-server() {
  program s3-server newest
  entrypoint=("$java" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Xmx256m -jar /app/kubestall-s3-server.jar)
}

# Debian's server, which makes its database in /tmp as it starts. It needs its user to have a name.
postgres() {
  local home library
  home=$(printf '%s\n' /usr/lib/postgresql/* | sort -V | tail -1)
  busybox
  cp -rL --parents "$home"/bin/{initdb,postgres} "$home"/lib/{dict_snowball,plpgsql}.so "/usr/share/postgresql/${home##*/}" \
    /usr/share/zoneinfo/UTC "$root"
  for library in $(ldd "$home"/bin/{initdb,postgres} | grep -o '/[^ ]*\.so[^ ]*' | sort -u); do
    install -D "$library" "$root$library"
  done
  install -D /dev/stdin "$root/etc/passwd" <<<'shop:x:10001:10002::/tmp:/bin/sh'
  entrypoint=(/bin/sh -c "$home/bin/initdb --no-sync --no-locale --auth trust /tmp/db && echo host all all all trust >>/tmp/db/pg_hba.conf && exec $home/bin/postgres -D /tmp/db -h 0.0.0.0 -k /tmp")
}

busybox() {
  install -D "$(type -P busybox)" "$root/bin/busybox"
  for applet in sh sleep cat; do
    ln -s busybox "$root/bin/$applet"
  done
  entrypoint=(/bin/sleep inf)
}

for image in "$@"; do
  case $image in
    sidecar | operator | scenarios | scenarios-17 | scenarios-shell | storefront | s3-server | postgres | busybox) ;;
    *)
      echo "There is no image named $image." >&2
      exit 1
      ;;
  esac
  root=deploy/target/roots/$image
  archive=deploy/target/images/$image.tar
  if [[ -n ${BUILT_SINCE:-} && $archive -nt $BUILT_SINCE && -z ${REGISTRY:-} ]]; then
    continue
  fi
  rm -rf "$root"
  mkdir -p "$root"
  user=65532:65532
  "$image"
  # No registry serves localhost/, so a default install can never pull a stranger's image.
  IMAGE_USER=$user "$here/pack.sh" "$root" "$archive" "localhost/kubestall/$image:$version" "${entrypoint[@]}"
  echo "Built $archive ($(du -m "$archive" | cut -f1) MiB)"
  [[ -z ${REGISTRY:-} ]] || "$here/push.sh" "$archive" "$REGISTRY/$image:$version"
done
