const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const manifest = require("../../package.json");
const { SCHEMAS } = require("../support/schemas");

const read = (file) => fs.readFileSync(path.join(__dirname, "..", "..", file), "utf8");
const matches = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);
const NODES = Object.keys(manifest["node-red"].nodes).map((type) => type.replace("led1628-", ""));

/** What docs/nodes.md says under the node's own heading. */
const docsOf = (node) =>
  read("docs/nodes.md")
    .split(/^## (?:led1628-)?/m)
    .find((section) => section.startsWith(`${node}\n`));

/** The names that the help explains: in its lists of settings if it has any, and else in its text. */
function settingsInHelp(node) {
  const help = read(`nodes/${node}/locales/en-US/node.html`);
  const lists = help.split("<h3>").filter((section) => /^(Settings|Advanced)</.test(section));
  return lists.length
    ? matches(lists.join(), /class="property-type"\s*>([^<]+)</g).flatMap((names) =>
        names.trim().split(/,\s+/),
      )
    : matches(help, /<code\s*>(\w+)</g).filter((word) => word in (SCHEMAS[node] ?? {}));
}

for (const node of NODES) {
  describe(`the options of ${node}`, () => {
    const names = Object.keys(SCHEMAS[node] ?? {}).filter((name) => name !== "name");

    it("are each in its own section of the docs", () => {
      const docs = docsOf(node);
      assert.ok(docs, `docs/nodes.md has no section for ${node}`);
      assert.deepEqual(
        names.filter((name) => !docs.includes(`\`${name}\``)),
        [],
      );
    });

    // The Chinese help is held to the English one in locales.test.js.
    it("are those that its help explains", () => {
      assert.deepEqual(new Set(settingsInHelp(node)), new Set(names));
    });
  });
}
