# shellcheck shell=sh
# Lets the program damage a HashMap on purpose.
export JDK_JAVA_OPTIONS=--add-opens=java.base/java.util=ALL-UNNAMED
