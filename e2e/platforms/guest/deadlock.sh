#!/bin/busybox sh
# The init of the arm64 machine. It starts a deadlocked JVM, and runs the sidecar beside it.
# shellcheck shell=dash
/bin/busybox --install -s /bin
while read -r module; do insmod "/$module.ko"; done </modules

root=/root
mkdir -p $root
mount -t 9p -o trans=virtio,cache=loose,msize=512000 root $root
mount -t proc proc $root/proc
mount -t sysfs sysfs $root/sys
mount -t cgroup2 cgroup2 $root/sys/fs/cgroup
mount -t devtmpfs devtmpfs $root/dev
mount -t devtmpfs devtmpfs /dev
mount -t tmpfs tmpfs $root/tmp

chroot $root /opt/java/bin/java -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -cp /app.jar io.kubestall.scenarios.MonitorDeadlock >/log 2>&1 &
target=$!
until grep -q READY /log || ! kill -0 $target; do sleep 1; done

chroot $root /kubestall/sidecar collect --dumps 2 --interval-ms 1000 >$root/results/deadlock.zip 2>>/log
{
  cat /log
  uname -m
  ! kill -0 $target || echo 'The target lives'
} >$root/results/deadlock.txt
sync
poweroff -f
