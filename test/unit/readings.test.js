const assert = require("node:assert/strict");
const { digitsOf, useBench } = require("../support/device");
const { bytesOf } = require("../support/segments");
const { NO_POINTS, tablesOn, without } = require("../support/tables");

describe("what sensors send", () => {
  const bench = useBench();
  const { shown, table } = tablesOn(bench);
  const [time, duration] = [{ format: "time" }, { format: "duration" }];

  // prettier-ignore
  describe("readings", () => table([
    ["21.5 °C", "21.5°"], ["21°C", "21°C"], ["-12.5°", "-13°"], ["1234 W", "1234"], ["0.45 kWh", "_0.45"], ["12345W", "----", { overflow: "clip" }],
    ["30s", "__30"], ["250g", "_250"], ["50 lx", "__50"], ["21.456°", "21.5°", { decimals: 1 }], ["5.4 °C", "_5°C", { decimals: 0 }],
    ["70\u00a0ºf", "70°F"], ["-0.04 °C", "-0.04"], ["99.96 °C", "100°"], ["9.5 hPa", "__9.5"], ["12.26 A", "12.3A"], ["5 A", "005A", { zeroPad: true }],
    ["12345 µg/m³", "----"], ["47 Ω", "__47"], ["21.5 °C", "21.5°", { format: "number" }], [{ number: "3 A" }, "__3A"],
    [21.456, "21.5°", { unit: "°C" }], [0.1 + 0.2, "_0.3A", { unit: "A" }], ["70 °F", "70°F", { unit: "°C" }], ["12 Hub", "__12", { unit: "Hub" }],
  ]));

  // prettier-ignore
  describe("numbers", () => table([
    ["21.45", "_21.5", { decimals: 1 }], [1.005, "_1.01", { decimals: 2 }], [-2.5, "__-3", { decimals: 0 }], ["1e-05", "___0"], ["1.5E3", "1500"], ["1e+400", "----"],
    ["-0.0", "__0.0"], ["1,234.5", "1235"], ["1.234,5", "1235"], ["1,234,567", "----"], ["1 234,5 W", "1235"], ["1'234", "1234"], ["12\u202f345", "----"],
    ["1,000", "1.000"], ["1,000", "1000", { decimalMark: "point" }], ["1.000", "1000", { decimalMark: "comma" }], ["1,000", "1.000", { decimalMark: "comma" }],
    ["21,5", "_21.5", { decimalMark: "point" }], ["٢١٫٥", "_21.5"], ["२१", "__21"], ["НЕР", "HEP_"], ["ΑΕ๓", "AE3_"],
  ]));

  it("leaves other text as text", async () => {
    for (const text of [
      "2 cats",
      "1E2",
      "192.168.100.200",
      "10.100.100.100",
      "1.2.3",
      "21 100",
      "21st",
      "3D",
      "none",
    ])
      assert.deepEqual(await shown(text), await shown(text, { format: "text" }), text);
    assert.deepEqual((await shown("12345 W", { format: "text" })).digits, bytesOf("1234"));
  });

  describe("times in Berlin", () => {
    const { TZ } = process.env;
    before(() => (process.env.TZ = "Europe/Berlin"));
    after(() => (TZ === undefined ? delete process.env.TZ : (process.env.TZ = TZ)));
    // prettier-ignore
    table([
      ...[1585004386, "1585004386", 1585004386.5, 1585004386000, 1585004386e6, "2020-03-23T22:59:46+00:00"].map((stamp) => [stamp, "23:59", time]),
      ["0730", "07:30", time], ["730", "07:30", time], ["19.30", "19:30", time], ["7:30 PM", "19:30", time], ["12:05 a.m.", "00:05", time], ["7 pm", "_7:00", { ...time, hour12: true }],
      ["0:05:00", "_5:00", duration], ["12:34", "12:34", duration], ["1 day, 2:00:00", "_26h", duration], ["1.5 min", "_1:30", duration],
    ], { panel: "demo" });

    it("refuses what is no time, by its cause", async () => {
      // prettier-ignore
      for (const [payload, cause] of [
        [1930, /1930 is too small for a timestamp/], [19.3, /too small/], ["2026-02-30T10:00Z", /day that does not exist/], ["2026-04-31 10:00", /does not exist/],
        ["13:00 PM", /A time must be/], ["25:00", /A time must be/], [1e25, /A time must be/],
      ]) await assert.rejects(shown(payload, time), cause);
    });
  });

  // prettier-ignore
  describe("with a colon and no points", () => table([
    ["7:05", "_7:05"], ["7:05", "705_", { format: "text" }], [90, "_1:30", { ...duration, align: "left" }], ["A:b", "Ab__"],
  ], { panel: { ...NO_POINTS, indicators: { colon: [5, 1] } } }));
  // prettier-ignore
  describe("with no colon or point", () => table([
    [90, "1-30", duration], [754, "1234", duration], [3600, "1h00", duration], [-65, "----", duration], ["07:05", "0705", time], ["7:05", "705_"],
  ], { panel: NO_POINTS }));
  // prettier-ignore
  describe("with a point after digit 2 only", () => table([
    [21.5, "21.50"], [0.4, "_0.40"], ["21.5", "21.50"], [21, "__21"], [21.46, "21.5_", { decimals: 1 }], ["5.5 °C", "_5.5°"], [0.4, "_0.4_", { align: "left" }],
  ], { panel: without("dp", 1) }));
  // prettier-ignore
  describe("bars", () => table([[100.4, [0x36, 0x36, 0x36, 0x36], { format: "bar" }], [-0.2, "____", { format: "bar" }]]));

  it("shows dashes for a sensor with no value, and still refuses it where a number is due", async () => {
    const { device, emulator } = bench.start();
    for (const payload of ["unavailable", "Unknown", "None", " NaN\n"]) {
      for (const options of [
        { unit: "W" },
        ...["number", "hex", "time", "duration", "bar"].map((format) => ({ format })),
      ]) {
        await device.write(21.5);
        const writing = device.write(payload, options);
        await (options.unit ? writing : assert.rejects(writing, /showing ----/));
        assert.deepEqual(digitsOf(emulator.state), bytesOf("----"));
      }
    }
  });

  it("drives an icon from its usual words, and a row as a level", async () => {
    const { device, emulator } = bench.start({ chip: "TM1638", panel: "tm1638-led-and-key" });
    await device.write("HELP");
    const lit = () =>
      emulator.lit
        .filter(([, seg]) => seg === 9)
        .map(([grid]) => grid)
        .join("");
    // prettier-ignore
    for (const [payload, indicator, expected, align] of [
      [true, "led2", "2"], ["OFF", "led2", ""], [Buffer.from("ON"), "LED2", "2"], [0, "led2", ""], ["open", "led2", "2"], [null, "led2", ""],
      [50, "led", "1234"], ["1 %", "led", "1"], [25, "led", "78", "right"], ["off", "led", ""], [67, "led8, led1, led4", "18"], [100, ["led4"], "148"],
    ]) {
      await device.write(payload, { indicator, align, format: payload === 100 ? "bar" : "auto" });
      assert.equal(lit(), expected, String(payload));
    }
    await assert.rejects(
      device.write("maybe", { indicator: "led1" }),
      /payload for "led1" must be true, false/,
    );
    await assert.rejects(device.write("unavailable", { indicator: "led1" }), /turning it off/);
    assert.deepEqual([lit(), digitsOf(emulator.state)], ["48", bytesOf("HELP")]);
  });
});
