// Node-RED 5 and the Node 24 that it runs on, installed beside the Node-RED 4 that we develop on.
const { execSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

const NODE_PACKAGE = `node-linux-${process.arch}`;
const MANIFEST = JSON.stringify({
  private: true,
  dependencies: { "node-red": "5.0.7", [NODE_PACKAGE]: "24.24.0" },
});

function installNodeRed5() {
  const home = path.join(__dirname, "..", ".cache", "node-red-5");
  const stamp = path.join(home, "installed.json");
  if (!fs.existsSync(stamp) || fs.readFileSync(stamp, "utf8") !== MANIFEST) {
    fs.mkdirSync(home, { recursive: true });
    fs.writeFileSync(path.join(home, "package.json"), MANIFEST);
    execSync("npm install --prefix . --ignore-scripts --no-audit --no-fund --loglevel=error", {
      cwd: home,
      stdio: "inherit",
    });
    fs.writeFileSync(stamp, MANIFEST);
  }
  const modules = path.join(home, "node_modules");
  return { node: path.join(modules, NODE_PACKAGE, "bin", "node"), folder: path.join(modules, "node-red") };
}

module.exports = { installNodeRed5 };
