#!/bin/busybox sh
# The guest's first process: it mounts the host read-only, and runs /command inside it.
/bin/busybox --install -s /bin
for module in /modules/*; do insmod "$module"; done
mount -t 9p -o ro,trans=virtio,version=9p2000.L,cache=loose,msize=512000 host /host
mount -t proc proc /host/proc
mount -t sysfs sysfs /host/sys
mount -t devtmpfs dev /host/dev
mount -t tmpfs -o mode=1777 run /host/run
. /command
# Bound to paths that an unprivileged user can reach, wherever the checkout and Node are.
mkdir /host/run/checkout
touch /host/run/node
mount --bind "/host$CHECKOUT" /host/run/checkout
mount --bind "/host$NODE" /host/run/node
cp /sim1628.ko /bin/busybox /host/run/
ip link set lo up
chroot /host /run/busybox env TMPDIR=/run PATH=/usr/sbin:/usr/bin:/sbin:/bin \
  /run/busybox sh -c "cd /run/checkout && /run/node $ARGUMENTS; echo guest exit status: \$?" </host/dev/null 2>&1 | cat
poweroff -f
