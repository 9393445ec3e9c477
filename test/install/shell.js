const { execFileSync } = require("node:child_process");
const path = require("node:path");

const root = path.join(__dirname, "..", "..");
// What npm exported for this checkout must not steer an install elsewhere.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(config_(local_)?prefix|package|lifecycle)/.test(name),
  ),
);
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" });

const pack = (folder) =>
  path.join(folder, run(root, "npm", "pack", "--silent", "--pack-destination", folder).trim());

module.exports = { env, pack, root, run };
