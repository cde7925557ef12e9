# shellcheck shell=sh
# shellcheck source=../../rig/postgres.sh
. "$0/../../rig/postgres.sh"
