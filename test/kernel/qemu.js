// Boots Debian's kernel in QEMU with the simulated chips, and runs Node in it. The guest has no network.
const { execFileSync, spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const path = require("node:path");
const { scratchFolder } = require("../../scripts/node-red");

const root = path.join(__dirname, "..", "..");
const PACKAGES =
  "qemu-system-x86 linux-image-6.12-amd64 linux-headers-6.12-amd64 busybox-static kmod xz-utils make g++".split(
    " ",
  );
const LONGEST_RUN_MS = 40 * 60_000;

const run = (command, args, options) => execFileSync(command, args, { encoding: "utf8", ...options });
const aptInstall = (packages) =>
  run("bash", [path.join(root, "scripts", "apt-install.sh"), ...packages], { stdio: "inherit" });

function installedKernel() {
  const depends = run("dpkg-query", ["-W", "-f=${Depends}", "linux-image-6.12-amd64"]);
  return /linux-image-(\S+)/.exec(depends)[1];
}

function buildInitramfs(work, kernel, nodeArguments) {
  const [build, tree] = [path.join(work, "module"), path.join(work, "tree")];
  fs.cpSync(path.join(__dirname, "module"), build, { recursive: true });
  run("make", ["-s", "-C", `/lib/modules/${kernel}/build`, `M=${build}`, "modules"]);

  for (const folder of ["bin", "host", "modules"]) fs.mkdirSync(path.join(tree, folder), { recursive: true });
  fs.copyFileSync(path.join(build, "sim1628.ko"), path.join(tree, "sim1628.ko"));
  fs.copyFileSync("/bin/busybox", path.join(tree, "bin", "busybox"));
  fs.writeFileSync(path.join(tree, "init"), fs.readFileSync(path.join(__dirname, "init.sh")), {
    mode: 0o755,
  });
  fs.writeFileSync(
    path.join(tree, "command"),
    `CHECKOUT='${root}'\nNODE='${process.execPath}'\nARGUMENTS='${nodeArguments}'\n`,
  );
  ["netfs", "9pnet", "9pnet_virtio", "9p"].forEach((name, order) => {
    const file = run("/sbin/modinfo", ["-k", kernel, "-n", name]).trim();
    const content = run("xz", ["-dcf", file], { encoding: "buffer", maxBuffer: 1 << 26 });
    fs.writeFileSync(path.join(tree, "modules", `${order}-${name}.ko`), content);
  });
  run("sh", ["-c", "find . | /bin/busybox cpio -o -H newc > ../initramfs 2>/dev/null"], { cwd: tree });
  return path.join(work, "initramfs");
}

/** Resolves to the exit status of Node in the guest. */
async function runInKernel(nodeArguments) {
  aptInstall(PACKAGES);
  const kernel = installedKernel();
  const work = scratchFolder();
  // Software emulation even where KVM exists, so that every machine runs the same thing.
  // One CPU, because with two, QEMU 7.2 can crash a kernel that is patching its own code.
  // The plain CPU, plus what Node-RED's bcrypt needs. An Intel model makes each system call far slower.
  // No timer check at boot, because it counts ticks and panics when the host is busy.
  // prettier-ignore
  const qemu = spawn("qemu-system-x86_64", [
    "-accel", "tcg", "-cpu", "qemu64,+ssse3,+sse4.1,+sse4.2,+popcnt", "-smp", "1", "-m", "3072", "-nic", "none",
    "-display", "none", "-monitor", "none", "-serial", "stdio", "-no-reboot",
    "-kernel", `/boot/vmlinuz-${kernel}`, "-initrd", buildInitramfs(work, kernel, nodeArguments),
    "-append", "console=ttyS0 loglevel=1 panic=-1 tsc=reliable no_timer_check",
    "-virtfs", "local,path=/,mount_tag=host,security_model=none,readonly=on,multidevs=remap",
  ], { stdio: ["ignore", "pipe", "inherit"], timeout: LONGEST_RUN_MS });
  let output = "";
  qemu.stdout.on("data", (text) => {
    output += text;
    process.stdout.write(text);
  });
  await once(qemu, "close");
  return Number(/guest exit status: (\d+)/.exec(output)?.[1] ?? 1);
}

module.exports = { aptInstall, runInKernel };
