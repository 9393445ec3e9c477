// Bundles the editor scripts and styles of all nodes into one script, and writes the call that registers each node.
const { createHash } = require("node:crypto");
const path = require("node:path");
const vm = require("node:vm");
const esbuild = require("esbuild");

const root = path.join(__dirname, "..");

/**
 * In the bundle, `RED.nodes.registerType` only collects the definitions, in `window.led1628Editor`. Each node's own
 * page then registers its type, so a node that the user has disabled stays out of the palette.
 */
function bundleEditor(entryFiles) {
  const { outputFiles } = esbuild.buildSync({
    stdin: {
      contents: entryFiles.map((file) => `import ${JSON.stringify(file)};`).join(""),
      resolveDir: root,
    },
    absWorkingDir: root,
    outdir: "resources",
    write: false,
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2022",
    mainFields: ["module", "main"],
    charset: "utf8",
    legalComments: "none",
    define: { "RED.nodes.registerType": "collect" },
  });
  const [code, css] = [".js", ".css"].map((end) => outputFiles.find((file) => file.path.endsWith(end)).text);
  const hash = createHash("sha256").update(code).update(css).digest("hex").slice(0, 12);

  const definitions = {};
  vm.runInNewContext(code, { collect: (type, definition) => (definitions[type] = definition) });

  // Every node's page names the script, so the browser runs it several times.
  const script = `"use strict";
if (window.led1628Editor?.hash !== "${hash}") {
window.led1628Editor = { hash: "${hash}" };
const collect = (type, definition) => (led1628Editor[type] = definition);
document.head.appendChild(document.createElement("style")).textContent = ${JSON.stringify(css)};
${code}}
`;
  return { script, hash, definitions };
}

/** Source text for `value`. A function is referred to by its `path`, so that it keeps its arity and its `this`. */
function sourceOf(value, path) {
  if (typeof value === "function") return path;
  if (typeof value !== "object" || value === null || Array.isArray(value)) return JSON.stringify(value);
  return `{${Object.entries(value).map(([key, item]) => `${key}:${sourceOf(item, `${path}.${key}`)}`)}}`;
}

/** Node-RED's flow library parses this call without running it, and understands only literals. */
const registrationOf = (type, definition) =>
  `{const node=led1628Editor["${type}"];RED.nodes.registerType("${type}",${sourceOf(definition, "node")})}`;

module.exports = { bundleEditor, registrationOf };
