// Builds a board's root file system: Debian's libraries, Node, and our tarball as npm installs it for that processor.
const fs = require("node:fs");
const path = require("node:path");
const { run } = require("./downloads");

/** What node-gyp would build on the Pi itself. */
function compileEpoll(board, headers, modules) {
  const addon = path.join(modules, "epoll", "build", "Release", "epoll.node");
  fs.mkdirSync(path.dirname(addon), { recursive: true });
  // prettier-ignore
  run(modules, `${board.triplet}-g++`,
    "-shared", "-fPIC", "-pthread", "-std=gnu++17", "-w", "-DNODE_GYP_MODULE_NAME=epoll", "-DBUILDING_NODE_EXTENSION",
    "-D_LARGEFILE_SOURCE", "-D_FILE_OFFSET_BITS=64", `-I${headers}`, "-Inan", "epoll/src/epoll.cc", "-o", addon);
}

function buildInitramfs(board, { system, headers }, tarball, work) {
  const tree = path.join(work, board.debian);
  const app = path.join(tree, "app");
  run(work, "cp", "-a", system, tree);
  fs.mkdirSync(app);
  fs.writeFileSync(path.join(app, "package.json"), "{}");
  const platform = ["--os=linux", `--cpu=${board.cpu}`, "--libc=glibc"];
  run(app, "npm", "install", "--prefix", ".", "--ignore-scripts", ...platform, tarball);
  compileEpoll(board, headers, path.join(app, "node_modules"));
  for (const file of ["guest.js", "panels.js"])
    fs.copyFileSync(path.join(__dirname, file), path.join(app, file));
  fs.writeFileSync(path.join(tree, "init"), fs.readFileSync(path.join(__dirname, "init.sh")), {
    mode: 0o755,
  });
  run(tree, "sh", "-c", 'find . | busybox cpio -o -H newc > "$0"', `${tree}.cpio`);
  return `${tree}.cpio`;
}

module.exports = { buildInitramfs };
