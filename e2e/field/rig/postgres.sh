# shellcheck shell=sh
# A throwaway PostgreSQL on loopback. Its own PID and IPC namespaces leave nothing behind when it is killed.
bin=$(pg_config --bindir)
as_postgres="setpriv --reuid postgres --regid postgres --clear-groups"
chmod 755 .
install -d -o postgres data
$as_postgres "$bin/initdb" --no-sync --auth trust --username dummy data
unshare --ipc --pid --fork $as_postgres "$bin/postgres" -D data -h 127.0.0.1 -p 5432 -k '' -F \
  -c shared_buffers=8MB -c dynamic_shared_memory_type=sysv &
until "$bin/pg_isready" --quiet --host 127.0.0.1 --port 5432 --username dummy --dbname postgres; do sleep 0.2; done
