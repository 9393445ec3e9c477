// Each supported npm, on the Node 24 that npm 12 needs.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { installNodeRed5 } = require("../../scripts/node-red-5");
const { env, root, run } = require("./shell");

const NPM_VERSIONS = ["10.9.11", "11.21.3", "12.2.3"];

function installNpm(version) {
  const home = path.join(root, ".cache", "npm", version);
  const stamp = path.join(home, "installed");
  if (!fs.existsSync(stamp)) {
    fs.mkdirSync(home, { recursive: true });
    run(home, "npm", "install", "--prefix", ".", "--ignore-scripts", `npm@${version}`);
    fs.writeFileSync(stamp, "");
  }
  return path.join(home, "node_modules", ".bin");
}

/** Returns a function that runs a script in a shell whose `npm` is that version. */
function shellWithNpm(version) {
  const nodeBin = path.dirname(installNodeRed5().node);
  // Without the variables of the npm that runs the tests, which would steer this one to its files.
  const inherited = Object.entries(env).filter(
    ([name]) => !/^npm_(execpath|node_execpath|config_node_gyp)/.test(name),
  );
  const settings = {
    ...Object.fromEntries(inherited),
    PATH: [installNpm(version), nodeBin, env.PATH].join(path.delimiter),
    // Node's own headers, which node-gyp would otherwise download.
    npm_config_nodedir: path.dirname(nodeBin),
  };
  return (cwd, script) =>
    execFileSync("sh", ["-ec", script], { cwd, env: settings, encoding: "utf8", stdio: "pipe" }).trim();
}

module.exports = { NPM_VERSIONS, shellWithNpm };
