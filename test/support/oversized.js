// Every kind of huge value, at every place that takes input.
const { Device, parseWiring } = require("../../src");
const { DEVICE_SCHEMA } = require("../../src/schemas/device");
const { resolveBrightness } = require("../../src/screen/brightness");
const { WRITE_SCHEMA } = require("../../src/format/write-options");
const { KEY_SCHEMA } = require("../../src/schemas/key-read");

/** Rows of a name, a function that makes the value, and one that must refuse it. */
function refusalsOf(device, size) {
  const values = {
    digits: () => "1".repeat(size),
    spaces: () => " ".repeat(size),
    Buffer: () => Buffer.alloc(size, "1"),
    list: () => Array(size / 10).fill(1),
  };
  const each = (schema, title, use) =>
    Object.keys(schema).map((name) => [`${title} ${name}`, (value) => use({ [name]: value })]);
  const places = [
    ["brightness", (value) => resolveBrightness(value, "level", device.inner.dimmer)],
    ["raw", (value) => device.sendRaw(value)],
    ["raw list", (value) => device.sendRaw(["40", value])],
    ["wiring", parseWiring],
    ["indicators", (value) => device.write({ indicators: value })],
    ["an indicator's state", (value) => device.write({ indicators: { play: value } })],
    ...WRITE_SCHEMA.format.choices.map((format) => [
      `format ${format}`,
      (value) => device.write(value, { format }),
    ]),
    ...each(WRITE_SCHEMA, "write option", (options) => device.write("A", options)),
    ...each(KEY_SCHEMA, "key option", (options) => device.watchKeys(() => {}, options)),
    ...each(DEVICE_SCHEMA, "device", (options) => new Device(options)),
  ];
  return places.flatMap(([place, attempt]) =>
    Object.entries(values).map(([kind, make]) => [`${kind} as ${place}`, make, attempt]),
  );
}

module.exports = { refusalsOf };
