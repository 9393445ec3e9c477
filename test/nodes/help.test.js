const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { DEVICE_SCHEMA } = require("../../dist/src/schemas/device");
const { BRIGHTNESS_NODE_SCHEMA } = require("../../dist/nodes/brightness/schema");
const { CLOCK_SCHEMA } = require("../../dist/src/time/clock-face");
const { TIMER_SCHEMA } = require("../../dist/src/time/timer-face");
const { KEY_SCHEMA } = require("../../dist/src/schemas/key-read");
const { RAW_SCHEMA } = require("../../dist/src/device/raw-frames");
const { HOME_ASSISTANT_SCHEMA } = require("../../dist/src/schemas/home-assistant");
const { ADJUST_SCHEMA } = require("../../dist/src/keys/dial");
const { DISPLAY_WRITE_SCHEMA } = require("../../dist/nodes/display-write/schema");

const read = (file) => fs.readFileSync(path.join(__dirname, "..", "..", file), "utf8");
const SCHEMAS = {
  device: DEVICE_SCHEMA,
  "display-write": DISPLAY_WRITE_SCHEMA,
  adjust: ADJUST_SCHEMA,
  "home-assistant": HOME_ASSISTANT_SCHEMA,
  brightness: BRIGHTNESS_NODE_SCHEMA,
  clock: CLOCK_SCHEMA,
  timer: TIMER_SCHEMA,
  "key-read": KEY_SCHEMA,
  "raw-command": RAW_SCHEMA,
};

describe("help and docs", () => {
  for (const [node, schema] of Object.entries(SCHEMAS)) {
    it(`cover every property of ${node}`, () => {
      const [help, docs] = [
        read(`nodes/${node}/locales/en-US/node.html`),
        read("docs/nodes.md") + read("docs/home-assistant.md"),
      ];
      const missing = Object.keys(schema).filter(
        (name) => !new RegExp(`(>|, )${name}[<,]`).test(help) || !docs.includes(`\`${name}\``),
      );
      assert.deepEqual(
        missing.filter((name) => name !== "name"),
        [],
      );
    });
  }
});
