#!/bin/busybox sh
# The guest's first process. Each back end gets a process of its own, so that neither leans on the other.
/bin/busybox --install -s /bin
mkdir -p /proc /sys /dev
mount -t proc proc /proc
mount -t sysfs sysfs /sys
mount -t devtmpfs dev /dev
for backend in chardev onoff; do
  /bin/node /app/guest.js $backend </dev/null >/output 2>&1
  echo "<0>$backend exit status: $?" >/dev/kmsg
  while read -r line; do echo "<0>$line" >/dev/kmsg; done </output
done
echo "<0>guest finished" >/dev/kmsg
sleep 60
