// Builds dist. `--quick` leaves out the type check and the declarations.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const esbuild = require("esbuild");

const root = path.join(__dirname, "..");

fs.rmSync(path.join(root, "dist"), { recursive: true, force: true });
if (process.argv.includes("--quick")) {
  const entryPoints = ["src", "nodes"]
    .flatMap((folder) =>
      fs
        .readdirSync(path.join(root, folder), { recursive: true })
        .map((file) => path.join(root, folder, file)),
    )
    .filter((file) => file.endsWith(".ts") && path.basename(file) !== "editor.ts");
  esbuild.buildSync({
    entryPoints,
    outdir: path.join(root, "dist"),
    format: "cjs",
    platform: "node",
    target: "es2022",
  });
} else {
  execFileSync(process.execPath, [require.resolve("typescript/bin/tsc")], { cwd: root, stdio: "inherit" });
}
require("./build-editor");
