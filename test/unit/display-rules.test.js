const assert = require("node:assert/strict");
const { PRESETS } = require("../../src");
const { useBench } = require("../support/device");
const { bytesOf } = require("../support/segments");
const { NO_POINTS, tablesOn, without } = require("../support/tables");

describe("what a payload shows", () => {
  const bench = useBench();
  const { shown, table } = tablesOn(bench);

  // prettier-ignore
  describe("numbers", () => table([
    [0, "___0"], [-0.0001, "___0"], [-0, "___0"], [-7, "__-7"], [-7, "-007", { zeroPad: true }],
    [21.456, "21.46"], [-3.14159, "-3.14"], [99.996, "_100"], [0.1 + 0.2, "__0.3"], [1200, "1200"], [1e-7, "___0"],
    [9999.6, "----"], [-1000, "----"], [NaN, "----"], [Infinity, "----"], [1e21, "----"], [12345, "----", { overflow: "clip" }],
    [21, "21.00", { decimals: 2 }], [123.456, "123.5", { decimals: "3" }], [-0.001, "_0.00", { decimals: 2 }],
    [21.6, "__22", { decimals: 0 }], [1.5, "001.5", { zeroPad: "true" }], [7, "7___", { align: "left" }], [42, "_42_", { align: "center" }],
    ["21.50", "21.50"], ["007", "_007"], ["21,5", "_21.5"], [" 42\n", "__42"], ["−５", "__-5"], ["+5", "___5"],
    ["21.4567", "21.46"], ["000007", "___7"], ["123456", "----"], ["21.50", "_21.5", { decimals: 1 }], ["7", "0007", { zeroPad: true }],
    ["1e3", "1000", { format: "number" }], [Buffer.from("21.50"), "_21.5", { format: "number" }],
  ]));

  // prettier-ignore
  describe("text and bytes", () => table([
    ["HE", "HE__"], ["HELP\r\n", "HELP"], ["HE", "__HE", { align: "right" }], ["HELLO", "HELL", { overflow: "clip" }],
    ["1.2.3.4.", "1.2.3.4."], [".5", "___.5"], ["...", "_._._._"], ["12:34", "12.34"], ["21°C", "21°C"], ["21℃", "21°C"],
    [true, "On__"], [false, "OFF_"], ["", "____"], [null, "____"], [new Date(2026, 0, 1, 7, 5), "07.05"],
    [[0x01, 0x40, 0x80], [1, 0x40, 0x80, 0]], [Buffer.from([0xff]), [0xff, 0, 0, 0]],
    [Buffer.from("21°C"), "21°C", { format: "text" }], [42, "42__", { format: "text" }], [0x49, [0x49, 0, 0, 0], { format: "segments" }],
    [{ text: "42" }, "42__"], [{ number: "4.50" }, "__4.5"], [{ segments: [6] }, "1___"], [{ number: 7, start: 2, width: 2, zeroPad: true }, "_07_"],
    [{ text: "HE" }, "HE__", { format: "time" }], [{ number: 255 }, "__FF", { format: "hex" }],
  ]));

  const evening = new Date(2026, 5, 1, 19, 5, 9);
  // prettier-ignore
  describe("formats", () => table([
    [0xbd, "__bd", { format: "hex" }], ["0x1f", "001F", { format: "hex", zeroPad: true }], [0x10000, "----", { format: "hex" }],
    [evening.getTime(), "19.05", { format: "time" }], [evening.toISOString(), "19.05", { format: "time" }], ["7:30", "07.30", { format: "time" }],
    [evening, "_7.05", { format: "time", hour12: true }], ["00:10", "12.10", { format: "time", hour12: true }], [evening, "19.05", { showSeconds: true }],
    [90, "_1.30", { format: "duration" }], [5, "00.05", { format: "duration", zeroPad: true }], [5999, "99.59", { format: "duration" }],
    [6000, "1h40", { format: "duration" }], [-65, "-1.05", { format: "duration" }], [1e9, "----", { format: "duration" }],
    [0, "____", { format: "bar" }], [1, [0x30, 0, 0, 0], { format: "bar" }], [50, [0x36, 0x36, 0, 0], { format: "bar" }],
    ["100%", [0x36, 0x36, 0x36, 0x36], { format: "bar" }], [37, [0, 0, 0x06, 0x36], { format: "bar", align: "right" }],
  ]));
  // prettier-ignore
  describe("on six digits", () => table([
    [evening, "19.05.09", { showSeconds: true }], [6000, "_1.40.00", { format: "duration" }],
  ], { panel: "generic-6" }));
  // prettier-ignore
  describe("with no points", () => table([
    [21.6, "__22"], ["21.6", "__22"], [21.6, "__22", { decimals: 1 }], ["12:34", "1234"], ["A.b", [0x77, 0x08, 0x7c, 0]], [".A", [0x08, 0x77, 0, 0]],
  ], { panel: NO_POINTS }));
  // prettier-ignore
  describe("with one point", () => table([[3.14159, "_3.14"], [123.4, "_123"]], { panel: without("dp", 1) }));
  // prettier-ignore
  describe("with a half digit", () => table([
    [1999, "1999"], [7000, "_---"], [-100, "_---"],
  ], { panel: { digits: [{ b: [1, 2], c: [1, 3] }, ...PRESETS[0].wiring.digits.slice(1)] } }));
  // prettier-ignore
  describe("upside down", () => table([
    ["12", [0x5b, 0x30, 0, 0]], [7, [0x38, 0, 0, 0]], ["F", [0, 0, 0, 0x4e]], [1.2, [0x5b | 0x80, 0x30, 0, 0]],
  ], { flip: true }));
  // prettier-ignore
  describe("with custom glyphs", () => table([
    ["€é7", [0x49, 0x81, 0x27, 0]], [7, [0, 0, 0, 0x27]],
  ], { glyphs: '{"€": "adg", "e\u0301": "a.", "7": "0x27"}' }));

  it("lights a real colon, also one listed as an indicator", async () => {
    assert.deepEqual(
      (await shown("12:34", {}, { panel: "demo" })).ram.slice(0, 10),
      [6, 0, 0x5b, 0, 0x4f, 0, 0x66, 0, 3, 0],
    );
    const panel = { ...NO_POINTS, indicators: { Colon: [5, 5] } };
    assert.equal((await shown("12:34", {}, { panel })).ram[8], 0x10);
  });

  it("drops accents, and has a glyph for all printable ASCII", async () => {
    assert.deepEqual(await shown("Café"), await shown("Cafe"));
    assert.deepEqual(await shown("Cafe\u0301"), await shown("Cafe"));
    for (let code = 33; code < 127; code++) {
      const { digits, warning } = await shown({ text: String.fromCharCode(code) });
      assert.ok(digits[0] && !warning, String.fromCharCode(code));
    }
  });

  it("gives a character with no glyph one blank digit, and one warning", async () => {
    const { digits, warning } = await shown("A👨‍👩‍👧🇩🇪b");
    assert.deepEqual(digits, bytesOf("A__b"));
    assert.match(warning, /^No glyph for "👨‍👩‍👧", "🇩🇪"/);
    assert.deepEqual((await shown("10²")).digits, bytesOf("10__"));
  });

  it("refuses bad payloads by their cause, and changes nothing", async () => {
    const { device, emulator } = bench.start({ panel: "demo" });
    await device.write("8".repeat(999) + "H", { format: "text", overflow: "clip" });
    // prettier-ignore
    const BAD = [
      [undefined, /payload must be text, a number.*undefined/], ["x".repeat(1001), /at most 1,000 characters/],
      [[1, 256], /Byte 2 .* 0 to 255, not 256/], [{ text: "a", number: 1 }, /both text and number/], [{}, /nothing to show/],
      [{ txet: "a" }, /one of text, number.*"txet"/], [{ text: {} }, /not an object/],
      [{ text: "a", start: 5 }, /start is 5, but the panel has 4/], [{ text: "a", start: 3, width: 3 }, /reaches digit 5/],
      [{ text: "a", indicators: { play: true, nope: true } }, /no indicator "nope"; it has: power/],
      [{ text: "a", duration: -1 }, /duration must be/],
    ];
    for (const [payload, cause] of BAD) await assert.rejects(device.write(payload), cause);
    await device.write({ indicators: {} });
    assert.deepEqual(emulator.state.ram, [0x7f, 0, 0x7f, 0, 0x7f, 0, 0x7f, 0, 0, 0, 0, 0, 0, 0]);
  });
});
