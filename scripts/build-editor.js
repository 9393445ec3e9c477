// Builds what the editor gets: one shared script in resources/, and each node's page, help and strings in dist/.
const fs = require("node:fs");
const path = require("node:path");
const manifest = require("../package.json");
const { bundleEditor, registrationOf } = require("./editor-bundle");

const root = path.join(__dirname, "..");
const nodes = Object.entries(manifest["node-red"].nodes).map(([type, entry]) => ({
  type,
  source: path.join(root, "nodes", path.basename(path.dirname(entry))),
  target: path.join(root, path.dirname(entry)),
}));

/** An HTML file without its indentation, or the line breaks beside the tags of blocks. */
const readHtml = (file) =>
  fs
    .readFileSync(file, "utf8")
    .replace(/(<pre[^]*?<\/pre)|\n\s+/g, (_, preformatted) => preformatted ?? "\n")
    .replace(/\n?(<\/?(?:div|p|h3|dl|dt|dd|ul|ol|li)\b[^>]*>)\n?/g, "$1");

/** A node has a form of its own only for hand-made sections. The editor adds the rows from its schema. */
const formOf = (source) =>
  [source, path.join(root, "editor")].map((folder) => path.join(folder, "form.html")).find(fs.existsSync);

const { script, hash, definitions } = bundleEditor(nodes.map(({ source }) => path.join(source, "editor.ts")));
fs.mkdirSync(path.join(root, "resources"), { recursive: true });
fs.writeFileSync(path.join(root, "resources/editor.js"), script);

// The hash defeats caches. It is no part of the file's name, because Node-RED serves the old pages between an
// upgrade and its restart, and its editor waits for ever for a script that is gone.
const scriptUrl = `resources/${manifest.name}/editor.js?v=${hash}`;

for (const { type, source, target } of nodes) {
  const page = [
    `<script src="${scriptUrl}"></script>`,
    `<script type="text/javascript">${registrationOf(type, definitions[type])}</script>`,
    `<script type="text/html" data-template-name="${type}">${readHtml(formOf(source))}</script>`,
  ];
  fs.mkdirSync(target, { recursive: true });
  fs.writeFileSync(path.join(target, "node.html"), page.join("\n"));
  fs.cpSync(path.join(source, "locales"), path.join(target, "locales"), { recursive: true });
  for (const locale of fs.readdirSync(path.join(source, "locales"))) {
    const help = path.join("locales", locale, "node.html");
    fs.writeFileSync(path.join(target, help), readHtml(path.join(source, help)));
  }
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
