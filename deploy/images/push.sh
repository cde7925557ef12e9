#!/usr/bin/env bash
# Usage: push.sh FILE.tar[.gz] NAME:TAG
# Pushes an image archive with the first of skopeo, crane, podman and docker that is installed,
# and with that tool's own login.
set -euo pipefail

archive=$1
name=$2

# A release's archives are gzipped, which not all of the tools read.
if [[ $archive == *.gz ]]; then
  archive=$(mktemp)
  trap 'rm -f "$archive"' EXIT
  gzip -dc "$1" >"$archive"
fi

if command -v skopeo >/dev/null; then
  # As in the other three, a registry on loopback may speak plain HTTP.
  options=()
  [[ $name != localhost:* && $name != 127.0.0.1:* ]] || options=(--dest-tls-verify=false)
  skopeo copy --quiet "${options[@]}" "docker-archive:$archive" "docker://$name"
elif command -v crane >/dev/null; then
  crane push "$archive" "$name"
elif engine=$(command -v podman || command -v docker); then
  loaded=$("$engine" load --quiet --input "$archive" | sed -n 's/^Loaded image: //p')
  "$engine" tag "$loaded" "$name"
  "$engine" push "$name"
else
  echo "Cannot push $name: install skopeo, crane, podman or docker." >&2
  exit 1
fi
echo "Pushed $name"
