// Tables of payloads and what they must show.
const assert = require("node:assert/strict");
const { PRESETS } = require("../../src");
const { WRITE_SCHEMA } = require("../../src/format/write-options");
const { readSettings } = require("../../src/settings");
const { digitsOf } = require("./device");
const { bytesOf } = require("./segments");

/** Four digits, of which only the one at `keepOn` has this segment. */
const without = (segment, keepOn) => ({
  digits: PRESETS[0].wiring.digits.map((digit, index) =>
    index === keepOn ? digit : { ...digit, [segment]: null },
  ),
});

function tablesOn(bench) {
  async function shown(payload, options = {}, settings = {}) {
    const { device, emulator } = bench.start(settings);
    const write = device.inner.display.prepare(payload, readSettings(WRITE_SCHEMA, options));
    await device.inner.display.show(write, "test");
    const { state } = emulator;
    return { digits: digitsOf(state, device.panel.digits.length), ram: state.ram, warning: write.warning };
  }
  /** A `:` in what is expected is the colon on GRID5. */
  function table(rows, settings) {
    for (const [payload, expected, options] of rows) {
      it(`${typeof payload === "number" ? payload : JSON.stringify(payload)} ${JSON.stringify(options) ?? ""} is ${expected}`, async () => {
        const { digits, ram, warning } = await shown(payload, options, settings);
        assert.deepEqual(
          digits,
          typeof expected === "string" ? bytesOf(expected.replace(":", "")) : expected,
        );
        if (digits.length === 4) assert.equal(ram[8] > 0, expected.includes(":"));
        assert.equal(warning !== undefined, /^_?-+$/.test(expected));
      });
    }
  }
  return { shown, table };
}

module.exports = { NO_POINTS: without("dp"), tablesOn, without };
