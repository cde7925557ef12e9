#!/usr/bin/env bash
# Usage: baseline.sh COMMIT
# Writes released.jar: the packages that are offered to other programs, as that commit compiles them.
# The jar is checked in, so that a shallow clone can compare with it. Run this after each release.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
commit=${1:?Give the commit of the release.}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

git -C "$here/../.." archive "$commit" | tar -x -C "$work"
cd "$work"
./mvnw --batch-mode --quiet -Dquick -Dmaven.compiler.debuglevel=none -pl api,analyzers -am compile
mkdir offered
cp -r {api,recording,analyzers}/target/classes/io offered
cd offered
printf '%s\n' io/kubestall/{api,recording,analyzers,analyzers/{evidence,report,dump}}/*.class >../classes
jar --create --no-manifest --date 2026-01-01T00:00:00Z --file "$here/released.jar" @../classes
