#!/usr/bin/env bash
# Usage: packages.sh PACKAGE=PROOF...
# Installs each Debian package whose PROOF, a command or a path, is missing. A machine that has the
# program from another source is left as it is.
set -euo pipefail

missing=()
for wanted in "$@"; do
  proof=${wanted#*=}
  [[ -e $proof ]] || command -v "$proof" >/dev/null || missing+=("${wanted%=*}")
done
((${#missing[@]})) || exit 0

if ((EUID != 0)) || ! command -v apt-get >/dev/null; then
  echo "Install these first (Debian's names): ${missing[*]}" >&2
  exit 1
fi
echo "Installing ${missing[*]}" >&2
export DEBIAN_FRONTEND=noninteractive
apt-get update -qq >&2
apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
