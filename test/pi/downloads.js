// Fetches a board's kernel, system files and Node, once, into .cache.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

const SYSTEM_PACKAGES = ["busybox-static", "libc6", "libstdc++6", "libgcc-s1", "libatomic1"];

const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 26 });

function fetchDebian(board, home, work) {
  // Lists of its own, so that the host never learns of a foreign architecture.
  fs.mkdirSync(path.join(work, "lists", "partial"), { recursive: true });
  fs.writeFileSync(path.join(work, "status"), "");
  const options = Object.entries({
    "APT::Architecture": board.debian,
    "APT::Architectures": board.debian,
    "Dir::State::Lists": path.join(work, "lists"),
    "Dir::State::status": path.join(work, "status"),
    "Dir::Cache": work,
    "Acquire::Retries": 3,
  }).flatMap(([name, value]) => ["-o", `${name}=${value}`]);
  const apt = (command, ...args) => run(work, command, ...options, ...args);
  const debOf = (name) => fs.readdirSync(work).find((file) => file.startsWith(`${name}_`));

  apt("apt-get", "update");
  const kernel = /Depends: (linux-image-\S+)/.exec(apt("apt-cache", "depends", board.kernel))[1];
  apt("apt-get", "download", kernel, ...SYSTEM_PACKAGES);
  for (const name of SYSTEM_PACKAGES) run(work, "dpkg-deb", "-x", debOf(name), path.join(home, "system"));
  fs.rmSync(path.join(home, "system", "usr", "lib", board.triplet, "gconv"), { recursive: true });

  // The GPIO driver is built in, so no module is needed.
  const unpack = `dpkg-deb --fsys-tarfile "$1" | tar -x --wildcards --transform 's,.*/,,' '*/vmlinuz-*' "*/$2"`;
  run(
    work,
    "sh",
    "-c",
    `${unpack} && mv vmlinuz-* "$3/kernel" && mv "$2" "$3"`,
    "sh",
    debOf(kernel),
    board.deviceTree,
    home,
  );
}

function fetchNode(board, home, work) {
  const tarball = run(work, "npm", "pack", "--silent", board.node).trim();
  run(work, "tar", "-xf", tarball);
  fs.renameSync(path.join(work, "package", "bin", "node"), path.join(home, "system", "bin", "node"));
  fs.renameSync(path.join(work, "package", "include", "node"), path.join(home, "headers"));
}

/** Returns the paths of the kernel, its device tree, the root file system and Node's headers. */
function download(board) {
  const home = path.join(__dirname, "..", "..", ".cache", "pi", board.debian);
  const stamp = path.join(home, "fetched.json");
  const wanted = JSON.stringify([board, SYSTEM_PACKAGES]);
  if (!fs.existsSync(stamp) || fs.readFileSync(stamp, "utf8") !== wanted) {
    const work = path.join(home, "work");
    fs.rmSync(home, { recursive: true, force: true });
    fetchDebian(board, home, work);
    fetchNode(board, home, work);
    fs.rmSync(work, { recursive: true });
    fs.writeFileSync(stamp, wanted);
  }
  const at = (name) => path.join(home, name);
  return {
    kernel: at("kernel"),
    deviceTree: at(board.deviceTree),
    system: at("system"),
    headers: at("headers"),
  };
}

module.exports = { download, run };
