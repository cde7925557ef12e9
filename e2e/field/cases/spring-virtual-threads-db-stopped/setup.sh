# shellcheck shell=sh
# Virtual threads need a newer JDK than the build does.
PATH=$NEWEST_JDK/bin:$PATH
# shellcheck source=../../rig/postgres.sh
. "$0/../../rig/postgres.sh"
