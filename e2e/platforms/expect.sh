# Sourced: judges what a guest kernel left in $results, with the command that users run.
# shellcheck shell=bash disable=SC2154

failures=0

# Usage: expect CASE PATTERN...
# The target must have outlived the case, and each pattern must match its report, its errors or its log.
expect() {
  local name=$1 pattern
  shift
  if [[ -s $results/$name.zip ]]; then
    java -XX:TieredStopAtLevel=1 -jar cli/target/kubestall.jar status "$results/$name.zip" >>"$results/$name.txt" 2>&1 || true
  fi
  for pattern in '^The target lives$' "$@"; do
    if ! grep -Eqs "$pattern" "$results/$name.txt"; then
      echo "FAILED $name: nothing matches '$pattern' in $results/$name.txt; see also $results/console.log"
      failures=$((failures + 1))
      return
    fi
  done
  echo "passed $name"
}
