const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { inEnglish, message } = require("../../src/message");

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

describe("the runtime's messages", () => {
  const catalogue = (node) => JSON.parse(read(node, "zh-CN", "node.json"));

  it("fill their placeholders once, with text or with other messages", () => {
    const summary = message("health.fileTwice", { path: "/dev/__remedy__$&" });
    assert.equal(
      inEnglish(message("detail.fault", { summary, remedy: "Stop it." })),
      "/dev/__remedy__$& is used twice. Stop it.",
    );
  });

  it("are in the device's catalogue by key, and a fixed status is in each node's by its text", () => {
    assert.equal(catalogue("device").health.spiOff, "SPI 未启用");
    for (const node of ["display-write", "key-read"])
      assert.equal(catalogue(node)["SPI is not enabled"], "SPI 未启用");
  });
});
