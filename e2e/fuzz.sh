#!/usr/bin/env bash
# Usage: fuzz.sh [SECONDS [TARGET...]]
# Fuzzes each target, by default for a minute. The corpus grows from run to run in
# e2e/fuzz/target/TARGET/corpus, and an input that fails is saved beside it.
set -euo pipefail
cd "$(dirname "$0")/.."

seconds=${1:-60}
targets=("${@:2}")
((${#targets[@]})) || targets=(DumpFuzzer RecordingFuzzer SamplesFuzzer)
if [[ ! $seconds =~ ^[1-9][0-9]*$ ]]; then
  echo "Usage: $0 [SECONDS [TARGET...]]" >&2
  exit 2
fi

./mvnw --batch-mode --no-transfer-progress --quiet -Dquick -Dmaven.test.skip -Pfuzz -pl e2e/fuzz -am package
built=$PWD/e2e/fuzz/target
java=("${JAVA_HOME:+$JAVA_HOME/bin/}java" -Xmx512m -XX:+UseSerialGC -cp "$built/classes:$built/lib/*")
"${java[@]}" io.kubestall.fuzz.Seeds analyzers/src/test/resources/recording-v1.zip "$built"

for target in "${targets[@]}"; do
  mkdir -p "$built/$target/corpus"
  (cd "$built/$target" && "${java[@]}" com.code_intelligence.jazzer.Jazzer \
    --target_class="io.kubestall.fuzz.$target" --instrumentation_includes='io.kubestall.**' \
    -max_total_time="$seconds" -timeout=30 -print_final_stats=1 corpus)
done
