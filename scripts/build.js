// Builds dist. `--quick` leaves out the type check and the declarations; the code is the same.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { buildRuntime } = require("./build-runtime");

const root = path.join(__dirname, "..");

fs.rmSync(path.join(root, "dist"), { recursive: true, force: true });
if (!process.argv.includes("--quick")) {
  const tsc = [require.resolve("typescript/bin/tsc"), "--emitDeclarationOnly"];
  execFileSync(process.execPath, tsc, { cwd: root, stdio: "inherit" });
}

buildRuntime().then(() => {
  require("./build-editor");
  require("./build-messages");
});
