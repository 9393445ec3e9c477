const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { PRESETS } = require("../../dist/src/board/presets");
const { LENT, UNUSED, unplugged, WAITING } = require("../../dist/src/driver/health");

const NODES = path.join(__dirname, "..", "..", "dist", "nodes");
const read = (node, locale, file) => fs.readFileSync(path.join(NODES, node, "locales", locale, file), "utf8");
const matches = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1].trim());

const leaves = (tree, prefix = "") =>
  Object.entries(tree).flatMap(([key, value]) =>
    typeof value === "string" ? [[prefix + key, value]] : leaves(value, `${prefix}${key}.`),
  );

const placeholdersByKey = (json) =>
  Object.fromEntries(
    leaves(JSON.parse(json)).map(([key, text]) => [key, matches(text, /__(\w+?)__/g).sort()]),
  );

/** A message's property is named in its term, and a setting in the type beside its translated label. */
const namesInHelp = (help) => ({
  node: matches(help, /data-help-name="([^"]+)"/g),
  properties: matches(help, /<dt[^>]*>\s*([a-z][\w., ]*)</g),
  settingsAndTypes: matches(help, /class="property-type"\s*>([^<]+)</g),
  code: [...new Set(matches(help, /<code\s*>([^<]+)</g))].sort(),
});

describe("English and Chinese", () => {
  for (const node of fs
    .readdirSync(NODES)
    .filter((name) => fs.existsSync(path.join(NODES, name, "locales")))) {
    const agree = (file, summarise) =>
      assert.deepEqual(summarise(read(node, "zh-CN", file)), summarise(read(node, "en-US", file)));

    it(`have the same keys and placeholders for ${node}`, () => agree("node.json", placeholdersByKey));
    it(`name the same properties in the help of ${node}`, () => agree("node.html", namesInHelp));
  }
});

// The editor finds a translation by its English text, so a text that is reworded in src alone would lose it.
describe("the English catalogue", () => {
  it("repeats the presets' titles, the healths and the faults' fixed summaries", () => {
    const src = path.join(NODES, "..", "..", "src");
    const faults = fs
      .readdirSync(src, { recursive: true })
      .filter((file) => file.endsWith(".ts"))
      .flatMap((file) =>
        matches(fs.readFileSync(path.join(src, file), "utf8"), /new GpioError\([^,]+,\s*"([^"]+)"/g),
      );
    assert.ok(faults.length > 0);
    const silences = ["low", "high"].flatMap((level) => [unplugged(level, "onoff"), unplugged(level, "spi")]);
    const texts = [
      ...faults,
      ...PRESETS.map(({ title }) => title.replace(/^\d+/, "__digits__")),
      ...[LENT, UNUSED, WAITING, ...silences].flatMap(({ summary, detail }) => [summary, detail]),
    ];
    const known = leaves(JSON.parse(read("device", "en-US", "node.json"))).map(([, text]) => text);
    assert.deepEqual(
      texts.filter((text) => !known.includes(text)),
      [],
    );
  });
});
