// Installs the development packages if they are missing or out of date, and builds.
const { execSync } = require("node:child_process");
const { createHash } = require("node:crypto");
const fs = require("node:fs");
const path = require("node:path");

const root = path.join(__dirname, "..");
const stamp = path.join(root, "node_modules", ".lockfile-hash");
const hash = createHash("sha256")
  .update(fs.readFileSync(path.join(root, "package-lock.json")))
  .digest("hex");

if (!fs.existsSync(stamp) || fs.readFileSync(stamp, "utf8") !== hash) {
  execSync("npm install --include=dev --no-save --no-audit --no-fund", { cwd: root, stdio: "inherit" });
  fs.writeFileSync(stamp, hash);
}
require("./build");
