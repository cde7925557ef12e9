#!/usr/bin/env bash
# Prints the folder that holds Kubernetes, etcd, CoreDNS and Helm, and builds them from source first
# if it must. The folder is in the user's cache, so a fresh clone does not build them again.
set -euo pipefail
cd "$(dirname "$0")/tools"

key=$(cat go.mod go.sum dns/main.go | sha256sum | cut -c1-16)
folder=${XDG_CACHE_HOME:-$HOME/.cache}/kubestall/lab-tools-$key

if [[ ! -d $folder ]]; then
  if ! command -v go >/dev/null; then
    echo "The lab cluster is built from source, which needs Go $(sed -n 's/^go //p' go.mod) or later on the PATH." >&2
    exit 1
  fi
  echo "Building Kubernetes, etcd, CoreDNS and Helm. This happens once, and takes about 6 minutes on 2 cores." >&2
  mkdir -p "$(dirname "$folder")"
  draft=$(mktemp -d "$folder.XXXXXX")
  trap 'rm -rf "$draft"' EXIT

  release=$(awk '$1 == "k8s.io/kubernetes" { print $2 }' go.mod)
  IFS=. read -r major minor _ <<<"${release#v}"
  compiled=0
  stamp="-X k8s.io/component-base/version"
  CGO_ENABLED=0 GOGC=400 go build -v -gcflags='all=-dwarf=false -l' \
    -ldflags="-s -w $stamp.gitVersion=$release $stamp.gitMajor=$major $stamp.gitMinor=$minor" \
    -o "$draft/" tool ./dns 2>&1 |
    while read -r line; do
      case $line in
        'go: downloading'*) ;;
        *' '*) echo "$line" ;;
        *) ((++compiled % 250)) || echo "  $compiled packages compiled" ;;
      esac
    done >&2
  mv "$draft/server" "$draft/etcd"
  mv -T "$draft" "$folder" 2>/dev/null || [[ -d $folder ]]
fi
echo "$folder"
