# shellcheck shell=sh
# Spark needs these packages opened, and an address to bind.
export SPARK_LOCAL_IP=127.0.0.1 JDK_JAVA_OPTIONS=
for package in java.lang java.lang.invoke java.nio java.util sun.nio.ch; do
  JDK_JAVA_OPTIONS="$JDK_JAVA_OPTIONS --add-opens=java.base/$package=ALL-UNNAMED"
done
