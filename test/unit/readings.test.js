const assert = require("node:assert/strict");
const { Device } = require("../../src");
const { WRITE_DEFAULTS } = require("../../src/format/write-options");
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

  const [watts, celsius, number, clip] = [
    { unit: "W" },
    { unit: "°C" },
    { format: "number" },
    { overflow: "clip" },
  ];
  // prettier-ignore
  describe("a number and any word, where a number is expected", () => table([
    ["-12.5 C", "-13°", celsius], ["21 degC", "21°C", celsius], ["21.5 degrees Celsius", "21.5°", celsius], ["21°", "_21°", celsius], ["5 amps", "__5A", { unit: "A" }],
    ["21.5 °C ok", "21.5°", celsius], ["1230 V AC", "1230", { unit: "V" }], ["2700k", "2700", { unit: "K" }], ["1230 m per s", "----", { unit: "m" }],
    ["230v", "_230", number], ["230 V AC", "_230", number], ["12500 lux", "----", number], ["4 ppmCO2", "___4", number], [{ number: "3 cats" }, "___3"],
    ["1200k", "----", number], ["3 million", "----", number], [Buffer.from("21.5"), "21.5°", celsius], ["50 percent", [0x36, 0x36, 0, 0], { format: "bar" }],
  ]));

  // prettier-ignore
  describe("another unit than the node's", () => table([
    ["850 mW", [0xbf, 0x7f, 0x6d, 0x2a], watts], ["1.234 kW", [0x86, 0x5b, 0x75, 0x2a], watts], ["0.0045 MW", "4500", watts], ["1500000 mw", "1500", watts], ["12345 kW", "----", watts],
    ["1234 mA", "1.23A", { unit: "A" }], ["101.3 kPa", "1013", { unit: "hPa" }], ["1013 mbar", "1013", { unit: "hPa" }], ["1500 ms", "__1.5", { unit: "s" }],
    ["70.5 °F", "71°F", celsius], ["70 F", "70°F", celsius], ["100 °F", "----", celsius], ["1234 V", "----", watts], ["5 A", "__5A", watts], ["120 kWh", "----", watts], ["30 s", "----", { unit: "min" }],
  ]));

  // prettier-ignore
  describe("prices", () => table([
    ["$2.50", "_2.50"], ["-$2.50", "-2.50"], ["$ -2.50", "-2.50"], ["€2,50", "_2.50"], ["2.50$", "_2.50"], ["US$12", "__12"], ["$1,250", "1250"], ["$0.31/kWh", "_0.31"],
    ["$2.50", "_2.50", number], ["$2.50", "_2.50", { unit: "USD" }], ["$2.50", "----", { unit: "€" }], ["A $2", "A__2"], ["$1.5k", "----", number], ["$2.50", "52.50", { format: "text" }],
  ]));

  // prettier-ignore
  describe("clipped text", () => table([
    ["12500 lux", "----", clip], ["1234.5 lux", "----", clip], ["A 123", "----", clip], ["Ab -5", "----", clip], ["1 250 000 x", "----", clip],
    ["1234k", "----", clip], ["1234 k", "----", clip], ["123 M people", "----", clip], ["12.50 million", "----", clip], ["1234e5", "----", clip], ["A 12E3 b", "----", clip],
    ["CO2 812", "CO2_", clip], ["1234 kids", "1234", clip], ["1234 eggs", "1234", clip], ["A12 500 b", "----", clip],
    ["1250 lux", "1250", clip], ["HELP 123", "HELP", clip], ["A 12 b", "A_12", clip], ["192.168.1.10", "192.1", clip], ["12500 lux", "1250", { ...clip, format: "text" }],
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
      [90000, "_1:30", { ...duration, unit: "ms" }], ["-1 day, 23:59:55", "-0:05", duration], ["PT5M", "_5:00", duration], ["20261221073000", "07:30", time],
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
    [90, "1-30", duration], [754, "1234", duration], [3600, "1h00", duration], [-65, "----", duration], ["07:05", "0705", time], ["7:05", "7-05"],
    ["7:05", "7-05", { ...time, hour12: true }], ["12:34", "1234"], ["7:05", "705_", { format: "text" }],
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

  it("shows dashes for the usual words for no value, on a node with a unit or with the unit in the text", async () => {
    const { device } = bench.start();
    const read = async (payload, options) => (await device.write(payload, options), device.readout.text);
    for (const word of ["null", "offline", "-nan", "N/A", "UNDEF", "undefined", "nil", "inf", "no data"]) {
      for (const [payload, options] of [
        [word, watts],
        [`${word} °C`],
        [`${word}%`],
        [`${word} C`, celsius],
        [`$${word}`],
      ])
        assert.equal(await read(payload, options), "----", payload);
      assert.equal(await read(word), word);
      assert.equal(await read(`${word} °C`, { format: "text" }), `${word} °C`);
    }
    for (const text of ["OFF", "Err", "nap", "NAS", "info", "none left", "-A"])
      assert.equal(await read(text, watts), text);
  });

  it("shows dashes and gives the cause, for all that a node which expects a number cannot read", async () => {
    const { device } = bench.start();
    // prettier-ignore
    for (const [payload, options, cause] of [
      ["OFF", number, /numeric text, not "OFF"; showing ----/], ["1h30", number, /numeric text/], ["0x1F", number, /numeric text/], [true, number, /not true/],
      [{ number: "abc" }, {}, /numeric text, not "abc"/], ["5 V", { format: "bar" }, /0 to 100/], [1.5, { format: "hex" }, /whole number/],
      ["May 5", time, /ISO text/], ["soon", duration, /A duration must be/], [new Date(NaN), {}, /an invalid Date/], [new Date(5000), {}, /1970.*not set/],
      [[230, 5], watts, /Set Property to payload\[0\]\. /], ['{"temperature":21.5}', {}, /payload\.temperature\. The payload is JSON text/], [[230], time, /payload\[0\]/], [{ number: [230] }, {}, /payload\.number\[0\]/], [Buffer.from([0, 230]), watts, /not a Buffer/],
    ]) {
      await device.write(47);
      await assert.rejects(device.write(payload, options), cause);
      assert.equal(device.readout.text, "----");
    }
  });

  it("turns an icon off for what it cannot read, in an object too", async () => {
    const { device } = bench.start({ panel: "demo" });
    for (const write of [
      (state) => device.write(state, { indicator: "play" }),
      (state) => device.write({ indicators: { play: state } }),
    ]) {
      for (const state of ["paused", "Idle", "0.0", null, "maybe", "unavailable", 7, [1], { state: "ON" }]) {
        await write("playing");
        assert.equal(device.readout.indicators.play, true);
        const isKnown = ["paused", "Idle", "0.0", null].includes(state);
        await (isKnown ? write(state) : assert.rejects(write(state), /turning it off/));
        assert.equal(device.readout.indicators.play, false);
      }
    }
  });

  it("names the part of a sensor's object to show, within the 60 characters of a status", () => {
    const { device } = bench.start({ panel: "demo" });
    const zigbee = { battery: 97, humidity: 40, linkquality: 80, temperature: 21.5 };
    const tasmota = { Time: "2026-12-21T07:30:00", ENERGY: { Total: 3.2, Power: 230 } };
    // prettier-ignore
    for (const [payload, advice, options] of [
      [zigbee, "payload.temperature."], [zigbee, "payload.humidity.", { unit: "%" }], [zigbee, "payload.temperature.", { format: "text" }],
      [tasmota, "payload.ENERGY.Power.", watts], [{ "pm2.5": 7, unit: "ppm" }, 'payload["pm2.5"].'], [[{ id: 1, level: 3 }], "payload[0].level."],
      [JSON.stringify(zigbee), "payload.temperature."], [Buffer.from(JSON.stringify(zigbee)), "payload.temperature."],
      [zigbee, "payload.room.temperature.", { property: "payload.room" }], [{ battery: 97, contact: true }, "payload.contact.", { indicator: "play" }],
    ]) {
      let error;
      try {
        ({ error } = device.inner.display.prepare(payload, { ...WRITE_DEFAULTS, ...options }));
      } catch (thrown) {
        error = thrown.message;
      }
      assert.ok(error.slice(0, 59).startsWith(`Set Property to ${advice}`), error);
    }
  });

  it("says what to choose for a timestamp, in words that do not change with each second", async () => {
    const warnings = [];
    for (const stamp of [1797838200000, 1797838201, "1797838202000"])
      warnings.push((await shown(stamp)).warning);
    assert.equal(new Set(warnings).size, 1);
    assert.match(warnings[0], /^Choose the format time, or the clock node/);
    for (const [payload, options] of [[12345678], [1797838200, watts]])
      assert.match((await shown(payload, options)).warning, /^Cannot show/);
  });

  it("runs a level across the rows of joined modules", async () => {
    const device = new Device({
      backend: "emulator",
      chip: "TM1638",
      panel: "tm1638-led-and-key",
      modules: 2,
    });
    await device.write(75, { indicator: "1:led, 2:LED" });
    const counts = device.emulators.map(({ lit }) => lit.length);
    device.close();
    assert.deepEqual(counts, [8, 4]);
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
