# shellcheck shell=sh
# Points the resolver at loopback, in the mount namespace of this case only.
echo "nameserver 127.0.0.1" > resolv.conf
mount --bind resolv.conf /etc/resolv.conf
