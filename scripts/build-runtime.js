// Compiles `src` and the nodes into one file, dist/runtime.js, which Node loads far sooner than a hundred.
// Each module keeps its own path in dist as a one-line stub. So the library, the nodes and the tests all
// share one copy of every module, and with it one set of pin claims.
const fs = require("node:fs");
const path = require("node:path");
const esbuild = require("esbuild");

const root = path.join(__dirname, "..");
const dist = path.join(root, "dist");
const bundle = path.join(dist, "runtime.js");

/** Such as "src/gpio/claims". */
const modules = ["src", "nodes"]
  .flatMap((folder) =>
    fs.readdirSync(path.join(root, folder), { recursive: true }).map((file) => path.join(folder, file)),
  )
  .filter((file) => file.endsWith(".ts") && !file.endsWith(".d.ts") && path.basename(file) !== "editor.ts")
  .map((file) => file.slice(0, -".ts".length).replaceAll(path.sep, "/"))
  .sort();

function write(file, text) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}

/** V8 keeps a file's text for as long as it runs, at two bytes a character if even one needs two. */
const toAscii = (code) =>
  code.replace(/[\u0080-\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);

function writeBundle() {
  // Behind a function, a module runs only once something asks for it.
  const loaders = modules.map((name) => `exports["${name}"] = () => require("./${name}.ts");`);
  // Not minified, so that a stack trace names our functions.
  const { outputFiles } = esbuild.buildSync({
    stdin: { contents: loaders.join("\n"), resolveDir: root },
    absWorkingDir: root,
    outfile: bundle,
    write: false,
    bundle: true,
    platform: "node",
    target: "node20",
    mainFields: ["module", "main"],
    external: Object.keys(require("../package.json").optionalDependencies),
    banner: { js: '"use strict";' },
    sourcemap: true,
    sourcesContent: false,
  });
  for (const file of outputFiles) write(file.path, toAscii(file.text));
  fs.copyFileSync(require.resolve("jsonc-parser/LICENSE.md"), path.join(dist, "jsonc-parser-LICENSE.md"));
}

function writeStubs() {
  for (const name of modules) {
    const toDist = "../".repeat(name.split("/").length - 1);
    write(path.join(dist, `${name}.js`), `module.exports = require("${toDist}runtime.js")["${name}"]();\n`);
  }
  // For `import { Device }`, Node finds a CommonJS file's exports by reading its text.
  const main = path.join(dist, "src", "index.js");
  fs.appendFileSync(main, `0 && (module.exports = { ${Object.keys(require(main)).join(", ")} });\n`);
}

writeBundle();
writeStubs();
