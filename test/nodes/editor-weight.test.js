const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const manifest = require("../../package.json");

const root = path.join(__dirname, "..", "..");
const folders = Object.values(manifest["node-red"].nodes).map((entry) => path.dirname(entry));

describe("the HTML, script, styles and help that the editor gets", () => {
  for (const locale of ["en-US", "zh-CN"]) {
    it(`weigh at most 250 KB in ${locale}`, () => {
      const files = [
        ...fs.readdirSync(path.join(root, "resources")).map((file) => `resources/${file}`),
        ...folders.flatMap((folder) => [`${folder}/node.html`, `${folder}/locales/${locale}/node.html`]),
      ];
      const bytes = files.reduce((sum, file) => sum + fs.statSync(path.join(root, file)).size, 0);
      assert.ok(bytes <= 250_000, `${bytes} bytes`);
    });
  }
});
