// Each node's schema, by the node's name. It is found by the rule that a newcomer is told.
const fs = require("node:fs");
const path = require("node:path");

const files = fs.readdirSync(path.join(__dirname, "..", "..", "src", "schemas"));

function schemaOf(node) {
  const exported = Object.entries(require(`../../src/schemas/${node}`));
  return exported.find(([name]) => name.endsWith("_SCHEMA"))[1];
}

const SCHEMAS = Object.fromEntries(
  files.map((file) => path.parse(file).name).map((node) => [node, schemaOf(node)]),
);

module.exports = { SCHEMAS };
