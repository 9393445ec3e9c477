// Adds the runtime's messages to the catalogues that Node-RED serves to the editor.
const fs = require("node:fs");
const path = require("node:path");
const english = require("../src/locales/en-US.json");

const root = path.join(__dirname, "..");
const read = (file) => JSON.parse(fs.readFileSync(file));

/**
 * Flows read statuses, so those are sent in English. The editor looks that text up as a key of the node's catalogue,
 * which works for a fixed text with no colon or point.
 */
const statusesOf = ({ health }) =>
  Object.fromEntries(
    Object.entries(english.health)
      .filter(([, text]) => !/__|[:.]/.test(text))
      .map(([key, text]) => [text, health[key]]),
  );

for (const [type, entry] of Object.entries(require("../package.json")["node-red"].nodes)) {
  const folder = path.join(root, path.dirname(entry), "locales");
  for (const locale of fs.readdirSync(folder)) {
    const messages = read(path.join(root, "src/locales", `${locale}.json`));
    const catalogue = path.join(folder, locale, "node.json");
    const added = type === "led1628-device" ? messages : statusesOf(messages);
    fs.writeFileSync(catalogue, JSON.stringify({ ...read(catalogue), ...added }));
  }
}
