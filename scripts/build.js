// Builds dist and resources. `--quick` leaves out the type check and the declarations; the code is the same.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { buildRuntime } = require("./build-runtime");

const root = path.join(__dirname, "..");

/** Checks the types, and writes the library's declarations. */
function buildDeclarations() {
  const tsc = [require.resolve("typescript/bin/tsc"), "--emitDeclarationOnly"];
  execFileSync(process.execPath, tsc, { cwd: root, stdio: "inherit" });
  // They import the English messages, which a user's compiler may not be set up to read as JSON.
  const messages = JSON.stringify(require("../src/locales/en-US.json"));
  const folder = path.join(root, "dist", "src", "locales");
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(
    path.join(folder, "en-US.d.json.ts"),
    `declare const json: ${messages};\nexport default json;\n`,
  );
}

async function build() {
  fs.rmSync(path.join(root, "dist"), { recursive: true, force: true });
  if (!process.argv.includes("--quick")) buildDeclarations();
  await buildRuntime();
  require("./build-editor");
  require("./build-messages");
}

// .ci/run builds once, and names its folder here. The clones that the install tests make must still build.
const built = process.env.LED1628_BUILT;
if (!built || fs.realpathSync(built) !== root) build();
