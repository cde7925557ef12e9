#!/usr/bin/env bash
# Usage: stage-runtime.sh DIR MODULES [JDK]
# Puts a Java runtime of the comma-separated MODULES at DIR/opt/java, with the shared libraries that
# it needs and no other file of this machine. JDK defaults to the newest one installed.
set -euo pipefail

root=$1
modules=$2
jdk=${3:-$("$(dirname "$0")/find-jdk.sh" newest)}

libraries() {
  find "$1" -type f \( -name '*.so' -o -path '*/bin/*' \) -print0 |
    LD_LIBRARY_PATH="$1/lib/server" xargs -0 ldd 2>/dev/null |
    awk '$2 == "=>" && $3 ~ /^\// { print $3 } $1 ~ /^\// && $2 ~ /^\(/ { print $1 }' |
    grep -vF "$1/" | sort -u
}

# Linking takes many seconds, so the result is kept until the JDK or the C library changes.
key=$({ echo "$modules"; cat "$0" "$jdk/release"; libraries "$jdk" | xargs cksum; } | sha256sum | cut -c1-16)
cached=${XDG_CACHE_HOME:-$HOME/.cache}/kubestall/runtime-$key

if [[ ! -d $cached ]]; then
  mkdir -p "$(dirname "$cached")"
  draft=$(mktemp -d "$cached.XXXXXX")
  trap 'rm -rf "$draft"' EXIT
  "$jdk/bin/jlink" -J-XX:TieredStopAtLevel=1 --add-modules "$modules" --no-header-files --no-man-pages \
    --output "$draft/opt/java"
  "$draft/opt/java/bin/java" -Xshare:dump >/dev/null
  for library in $(libraries "$draft/opt/java"); do
    install -D "$library" "$draft$library"
  done
  # glibc before 2.34 loads its resolvers by name, where ldd cannot see them.
  for resolver in "$(dirname "$(libraries "$jdk" | grep '/libc\.so')")"/lib{nss_dns,nss_files,resolv}.so.2; do
    [[ ! -e $resolver ]] || install -D "$resolver" "$draft$resolver"
  done
  chmod -R u+w,go+rX "$draft"
  mv -T "$draft" "$cached" 2>/dev/null || [[ -d $cached ]]
fi

mkdir -p "$root"
cp -a "$cached/." "$root/"
