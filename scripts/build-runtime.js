// Bundles the public entries, which are the library and the nodes, into dist/runtime.js. They share that one file,
// so Node loads them quickly, and they have one record of which pins are taken.
const fs = require("node:fs");
const path = require("node:path");
const esbuild = require("esbuild");
const manifest = require("../package.json");

const root = path.join(__dirname, "..");
const BUNDLE = path.join(root, "dist", "runtime.js");
const NODES = Object.entries(manifest["node-red"].nodes);

const sourceOf = (entry) => entry.replace(/^dist\/(.*)\.js$/, "./$1.ts");

/** jsonc-parser's formatter, which we never call, would fill a cache of 1,200 strings as it loads. */
const dropJsonFormatter = {
  name: "drop-json-formatter",
  setup(build) {
    build.onResolve({ filter: /^\.\/impl\/(format|edit)$/ }, (file) => ({
      path: path.join(file.resolveDir, `${file.path}.js`),
      sideEffects: false,
    }));
  },
};

/** V8 keeps the text in memory, so it is minified. Names stay, so that a stack trace has our functions. */
function bundle() {
  const entries = [
    `export * as library from "${sourceOf(manifest.main)}";`,
    ...NODES.map(([type, entry]) => `export { default as "${type}" } from "${sourceOf(entry)}";`),
  ];
  return esbuild.build({
    stdin: { contents: entries.join("\n"), resolveDir: root },
    absWorkingDir: root,
    outfile: BUNDLE,
    bundle: true,
    format: "cjs",
    platform: "node",
    target: "node20",
    mainFields: ["module", "main"],
    external: Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies }),
    plugins: [dropJsonFormatter],
    banner: { js: '"use strict";' },
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    sourcemap: true,
    sourcesContent: false,
    write: false,
  });
}

/**
 * V8 keeps a file's text for as long as it runs, at two bytes a character if even one needs two.
 * esbuild escapes strings, but not comments or regular expressions.
 */
const toAscii = (code) =>
  code.replace(/[\u0080-\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);

function write(file, text) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}

async function buildRuntime() {
  for (const file of (await bundle()).outputFiles) write(file.path, toAscii(file.text));
  fs.copyFileSync(
    require.resolve("jsonc-parser/LICENSE.md"),
    path.join(root, "dist/jsonc-parser-LICENSE.md"),
  );

  // Node-RED wants a file for each node, beside its page.
  for (const [type, entry] of NODES)
    write(path.join(root, entry), `module.exports = require("../../runtime.js")["${type}"];\n`);
  // The names are spelled out because, for `import { Device }`, Node finds them by reading this text.
  const names = Object.keys(require(BUNDLE).library).join(", ");
  write(
    path.join(root, manifest.main),
    `const { ${names} } = require("../runtime.js").library;\nmodule.exports = { ${names} };\n`,
  );
}

module.exports = { buildRuntime };
