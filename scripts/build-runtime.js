// Compiles the library and the nodes into one file, dist/runtime.js, which Node loads far sooner than a hundred.
// Each module keeps its own path in dist as a one-line stub. So the library, the nodes and the tests all
// share one copy of every module, and with it one set of pin claims.
const fs = require("node:fs");
const path = require("node:path");
const esbuild = require("esbuild");
const manifest = require("../package.json");

const root = path.join(__dirname, "..");
const dist = path.join(root, "dist");

// A module's name is its path with no extension, such as "src/gpio/claims".
const nameOf = (builtFile) => builtFile.replace(/^dist\/|\.js$/g, "");
const LIBRARY = nameOf(manifest.main);
const NODES = Object.values(manifest["node-red"].nodes).map(nameOf);
const MODULES = ["src", "nodes"]
  .flatMap((folder) =>
    fs.readdirSync(path.join(root, folder), { recursive: true }).map((file) => path.join(folder, file)),
  )
  .filter((file) => file.endsWith(".ts") && !file.endsWith(".d.ts") && path.basename(file) !== "editor.ts")
  .map((file) => file.slice(0, -".ts".length).replaceAll(path.sep, "/"))
  .sort();

const FOR_NODE = { absWorkingDir: root, format: "cjs", platform: "node", target: "node20" };

const lighten = {
  name: "lighten",
  setup(build) {
    // `export =` would make esbuild wrap every module in a function, which V8 then parses twice.
    build.onLoad({ filter: /[\\/]node\.ts$/ }, (file) => ({
      contents: fs.readFileSync(file.path, "utf8").replace(/^export = /m, "export default "),
      loader: "ts",
    }));
    // jsonc-parser's formatter, which we never call, would fill a cache of 1,200 strings as it loads.
    build.onResolve({ filter: /^\.\/impl\/(format|edit)$/ }, (file) => ({
      path: path.join(file.resolveDir, `${file.path}.js`),
      sideEffects: false,
    }));
  },
};

/** Each module's name, with the names of its exports. */
async function exportsOf(modules) {
  const entryPoints = modules.map((name) => `${name}.ts`);
  // esbuild lists exports only for ES modules. This output is thrown away, and so are its warnings.
  const listing = { format: "esm", outdir: dist, metafile: true, write: false, logLevel: "error" };
  const { outputs } = (await esbuild.build({ ...FOR_NODE, ...listing, entryPoints, plugins: [lighten] }))
    .metafile;
  return new Map(Object.values(outputs).map((file) => [file.entryPoint.replace(/\.ts$/, ""), file.exports]));
}

/** The bundle's source: for each module, a function that gathers its exports. Node-RED calls only a few. */
function tableOf(exportsByModule) {
  const imports = [];
  const rows = [...exportsByModule].map(([module, names], index) => {
    imports.push(`import * as m${index} from "./${module}.ts";`);
    return `"${module}": () => ({ ${names.map((name) => `${name}: m${index}.${name}`)} })`;
  });
  return `${imports.join("\n")}\nexport const modules = { ${rows} };`;
}

/** Not minified, so that a stack trace names our functions. */
const bundle = (contents) =>
  esbuild.build({
    ...FOR_NODE,
    stdin: { contents, resolveDir: root },
    outfile: path.join(dist, "runtime.js"),
    bundle: true,
    mainFields: ["module", "main"],
    external: Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies }),
    plugins: [lighten],
    banner: { js: '"use strict";' },
    sourcemap: true,
    sourcesContent: false,
    metafile: true,
    write: false,
  });

/** V8 keeps a file's text for as long as it runs, at two bytes a character if even one needs two. */
const toAscii = (code) =>
  code.replace(/[\u0080-\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);

function write(file, text) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}

function stubOf(name) {
  const toDist = "../".repeat(name.split("/").length - 1);
  const member = NODES.includes(name) ? ".default" : "";
  return `module.exports = require("${toDist}runtime.js").modules["${name}"]()${member};\n`;
}

async function buildRuntime() {
  const { inputs } = (await bundle(tableOf(await exportsOf([LIBRARY, ...NODES])))).metafile;
  const used = MODULES.filter((name) => `${name}.ts` in inputs);
  const exportsByModule = await exportsOf(used);
  for (const file of (await bundle(tableOf(exportsByModule))).outputFiles)
    write(file.path, toAscii(file.text));
  fs.copyFileSync(require.resolve("jsonc-parser/LICENSE.md"), path.join(dist, "jsonc-parser-LICENSE.md"));

  for (const name of used) write(path.join(dist, `${name}.js`), stubOf(name));
  // For `import { Device }`, Node finds a CommonJS file's exports by reading its text.
  const names = exportsByModule.get(LIBRARY).join(", ");
  fs.appendFileSync(path.join(root, manifest.main), `0 && (module.exports = { ${names} });\n`);

  // What only the editor runs, such as the wizard's logic, stays in files of its own.
  const entryPoints = MODULES.filter((name) => !used.includes(name)).map((name) => `${name}.ts`);
  await esbuild.build({ ...FOR_NODE, entryPoints, outbase: root, outdir: dist });
}

module.exports = { buildRuntime };
