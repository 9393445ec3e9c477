// Assembles each node's editor page from its form, script and styles, and copies its strings.
const fs = require("node:fs");
const path = require("node:path");
const esbuild = require("esbuild");
const manifest = require("../package.json");
const { HAND_OVER, withLiteralRegistration } = require("./literal-registration");

const root = path.join(__dirname, "..");
const INCLUDE = /<!-- include (\S+) -->/g;
const included = (_, file) => fs.readFileSync(path.join(root, "editor", file), "utf8");

for (const [type, entry] of Object.entries(manifest["node-red"].nodes)) {
  const target = path.join(root, path.dirname(entry));
  const source = path.join(root, "nodes", path.basename(target));
  const { outputFiles } = esbuild.buildSync({
    entryPoints: [path.join(source, "editor.ts")],
    absWorkingDir: root,
    outdir: target,
    write: false,
    bundle: true,
    format: "iife",
    target: "es2022",
    charset: "utf8",
    mainFields: ["module", "main"],
    legalComments: "none",
    define: HAND_OVER,
  });
  const parts = outputFiles.map((file) =>
    file.path.endsWith(".css")
      ? `<style>\n${file.text}</style>`
      : `<script type="text/javascript">\n${withLiteralRegistration(file.text, type)}</script>`,
  );
  const form = fs.readFileSync(path.join(source, "form.html"), "utf8").replace(INCLUDE, included);
  parts.push(`<script type="text/html" data-template-name="${type}">\n${form}</script>\n`);
  fs.writeFileSync(path.join(target, "node.html"), parts.join("\n"));
  fs.cpSync(path.join(source, "locales"), path.join(target, "locales"), { recursive: true });
}

// Node-RED looks for icons only beside a node's file, and then offers them to the whole package.
fs.cpSync(path.join(root, "icons"), path.join(root, "dist/nodes/device/icons"), { recursive: true });

// Node-RED has catalogues only for nodes, so the strings of the shared parts join the device's.
for (const file of fs.readdirSync(path.join(root, "editor"), { recursive: true })) {
  const locale = /locales.([\w-]+)\.json$/.exec(file)?.[1];
  if (!locale) continue;
  const catalogue = path.join(root, "dist/nodes/device/locales", locale, "node.json");
  const [own, shared] = [catalogue, path.join(root, "editor", file)].map((one) =>
    JSON.parse(fs.readFileSync(one)),
  );
  fs.writeFileSync(catalogue, JSON.stringify({ ...own, ...shared }));
}
