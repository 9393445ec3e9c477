const assert = require("node:assert/strict");
const fs = require("node:fs");
const library = require("../..");
const runOwnPort = require("../released/0.1.0/own-port");

describe("what was written for 0.1.0", () => {
  it("a wiring opens whole, and lights its LEDs", async () => {
    const text = fs.readFileSync(require.resolve("../released/0.1.0/wiring.json"), "utf8");
    assert.deepEqual(JSON.parse(library.formatWiring(library.parseWiring(text))), JSON.parse(text));
    const device = new library.Device({ panel: text });
    await device.write({ text: "71:", indicators: { "wi-fi": true } });
    assert.equal(device.emulator.lit.join(" "), "1,4 2,3 2,4 2,5 2,6 3,3 3,4 3,5 3,6");
    device.close();
  });

  it("a program with its own Port runs", async () => {
    assert.deepEqual(await runOwnPort(library), {
      key: "up",
      read: [0, 0x08, 0, 0, 0],
      health: "ok",
      brightness: { level: 8, lastLit: 8 },
      port: true,
      digits: 4,
      onStop: "keep",
      calls: ["open", "close"],
      state: { ram: [0x5b, 0, 0x86, 0, 0x6d, 0, 0, 0, 0, 0, 0, 0, 0, 0], grids: 5, on: true, level: 7 },
      violations: [],
    });
  });

  it("a copy of a preset has the preset's own wiring", () => {
    for (const preset of library.PRESETS) {
      assert.equal({ ...preset }.wiring, preset.wiring);
      assert.ok(structuredClone(preset).wiring.digits.length >= 4, preset.id);
    }
  });

  it("every export is still there", () => {
    const missing = ["CHIPS", "Device", "Emulator", "PRESETS", "formatWiring", "parseWiring"];
    assert.deepEqual(
      missing.filter((name) => !library[name]),
      [],
    );
  });
});
