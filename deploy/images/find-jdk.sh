#!/usr/bin/env bash
# Usage: find-jdk.sh newest|oldest
# Prints the home of an installed JDK of release 17 or later: JAVA_HOME, the one on the PATH, those
# in KUBESTALL_JDKS and those in /usr/lib/jvm are the candidates.
set -euo pipefail

IFS=: read -ra named <<<"${KUBESTALL_JDKS:-}"
on_path=$(dirname "$(dirname "$(readlink -f "$(command -v java)")")")
order=-rn
[[ $1 == newest ]] || order=-n

found=$(for home in "${JAVA_HOME:-}" "$on_path" "${named[@]}" /usr/lib/jvm/*; do
  if [[ -x $home/bin/jlink && -f $home/release ]]; then
    echo "$(sed -n 's/^JAVA_VERSION="\([0-9]*\).*/\1/p' "$home/release") $home"
  fi
done | awk '$1 >= 17' | sort -s -k1,1 "$order" | sed -n '1s/^[0-9]* //p')

if [[ -z $found ]]; then
  echo "Found no JDK of release 17 or later. Install one, or set JAVA_HOME." >&2
  exit 1
fi
echo "$found"
