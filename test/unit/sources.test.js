const assert = require("node:assert/strict");
const FakeTimers = require("@sinonjs/fake-timers");
const { commaWarner } = require("../../src/format/comma");
const { readDuration } = require("../../src/format/duration");
const { partAt } = require("../../src/format/payload-parts");
const { readTimeOfDay } = require("../../src/format/time-of-day");
const { WRITE_DEFAULTS } = require("../../src/format/write-options");
const { readTimerCommand } = require("../../src/time/timer-commands");
const { timerFace } = require("../../src/time/timer-face");
const { digitsOf, useBench } = require("../support/device");
const { bytesOf } = require("../support/segments");
const { NO_POINTS, tablesOn } = require("../support/tables");

const BERLIN = "Europe/Berlin";

// prettier-ignore
describe("no source is misread", () => {
  const bench = useBench();
  const { table } = tablesOn(bench);
  const [celsius, watts, number, duration] = [{ unit: "°C" }, { unit: "W" }, { format: "number" }, { format: "duration" }];
  const prepare = (payload, options) => {
    const { device } = bench.start({ panel: "demo" });
    return device.inner.display.prepare(payload, { ...WRITE_DEFAULTS, ...options });
  };

  it("reads the states of a timer's source", () => {
    const commands = {
      stop: ["idle", "cancel", "Cancelled", "canceled", "off", "OFF", false, "false", "", " ", null, undefined, Buffer.alloc(0), "unavailable", "unknown",
        "None", "n/a", "--", "unavailable min", NaN, new Date(NaN), "standby", "stopped", "finished", "aborted", '"idle"', Buffer.from("idle\n")],
      pause: ["paused", "PAUSED", Buffer.from("Paused"), '"paused"', "on hold"],
      resume: ["playing", "Playing", "play", "running", "active", "resumed"],
    };
    for (const [command, payloads] of Object.entries(commands))
      for (const payload of payloads) assert.equal(readTimerCommand(payload, "s", BERLIN), command, String(payload));
    for (const zero of [0, "0", "0.0", "0:00"]) assert.deepEqual(readTimerCommand(zero, "s", BERLIN), { lengthMs: 0 });
    for (const payload of ["soon", "buffering", true, "21 °C", {}])
      assert.throws(() => readTimerCommand(payload, "s", BERLIN), /must be a duration/);
  });

  describe("a doubtful comma", () => {
    it("gets advice in every format that reads a number, until decimalMark settles it", () => {
      for (const [payload, options] of [
        ["3,600"], ["1,200 W"], ["1,200", watts], ["1,200", number], ["3,600", duration], ["7,620 s", duration], ["1 h 1,500 s", duration], ["-1,500 min", duration],
        [Buffer.from("3,600"), duration], ["1,000", { format: "hex" }], ["12,500", { format: "bar" }], ["12,500 %", { indicator: "play, wifi" }], [{ number: "1,200" }], ['"1,200"', watts],
      ]) {
        assert.match(prepare(payload, options).advice ?? "", /set decimalMark to point/, String(payload));
        for (const decimalMark of ["point", "comma"]) assert.equal(prepare(payload, { ...options, decimalMark }).advice, undefined);
      }
    });

    it("is not seen where the comma is clear, or no number is read", () => {
      for (const [payload, options] of [
        ["3,6", duration], ["0,600", duration], ["3,600.5", duration], ["1,000,000", duration], ["PT3,600S", duration], ["0:00:03,600", duration],
        ["1 day, 2:03:04", duration], ["1234,567"], ["$1,250"], ["1,000 cats"], ["1,000", { format: "text" }], ["07:30:15,123", { format: "time" }],
      ])
        assert.equal(prepare(payload, options).advice, undefined, payload);
    });

    const point = { decimalMark: "point" };
    table([["3,600", "60.00", { ...duration, ...point }], ["1 min 1,200 s", "21.00", { ...duration, ...point }], ["1,000", "_3E8", { format: "hex", ...point }]]);

    it("gives a reader without that setting one warning", () => {
      const warnings = [];
      const warnOfComma = commaWarner("duration", (text) => warnings.push(text));
      for (const payload of [3600, "3,6", "stop", "7,620 s", "3,600"]) warnOfComma(payload);
      assert.deepEqual(warnings, ['"7,620 s" is read as 7.62. If its comma marks thousands, send the number without it']);
    });
  });

  it("reads two fields as hours and minutes where the unit is hours", () => {
    for (const [text, unit, seconds] of [
      ["1:25", "h", 5100], ["01:25", "h", 5100], ["0:05", "h", 300], ["36:00", "h", 129_600], ["-1:25", "h", -5100], ["1:25", "hours", 5100], [Buffer.from("1:25"), "h", 5100],
      ["1:25:10", "h", 5110], ["1:25 min", "h", 85], ["1:25", "min", 85], ["1:25", "s", 85], ["1:25", "", 85], ["1:25 h", "s", 5100],
    ])
      assert.equal(readDuration(text, unit), seconds, `${text} in ${unit}`);
    assert.deepEqual(readTimerCommand("1:25", "h", BERLIN), { lengthMs: 85 * 60_000 });
  });

  it("shows dashes for long text that starts with a number, where a number is expected", () => {
    for (const payload of ["20.9;76.9;0", "21.5/45", "21.5 45.2", "21.5,45.2,3", "-3.5|80", "21.5°C,45%", "+21.5;1", ".5;12345", "21.5\n22.5", "２１.５/４５", "$2.50/$3.10", Buffer.from("20.9;76.9")]) {
      for (const options of [celsius, { ...celsius, overflow: "once" }, { ...celsius, overflow: "clip" }, number]) {
        const { drawn, error } = prepare(payload, options);
        assert.deepEqual([drawn.content.caption, /must be/.test(error)], ["----", true], String(payload));
      }
    }
    for (const [payload, options] of [["21.5/45"], ["Sensor 2 failed", celsius], [{ text: "21.5/45" }, celsius], ['"21.5"']])
      assert.equal(prepare(payload, options).drawn.content.scrolls, true);
  });

  describe("a value in JSON's quotes", () => table([
    ['"21.5"', "21.5°", celsius], ['"21.5 °C"', "21.5°", celsius], ['"21.5 \\u00b0C"', "21.5°", celsius], [' "-3"\n', "-3°C", celsius], [Buffer.from('"21.5"'), "21.5°", celsius],
    ['"21,5"', "_21.5", number], ['"0x1F"', "__1F", { format: "hex" }], ['"255"', "__FF", { format: "hex" }], ['"90"', "_1.30", duration], ['"19:05"', "19.05", { format: "time" }],
  ]));

  describe("any currency per unit", () => table([
    ["-0.06 SEK/kWh", "-0.06"], ["1.25 NOK/kWh", "_1.25"], ["2,10 DKK/kWh", "_2.10"], ["412 PLN/MWh", "_412"], ["0.31 AUD/kWh", "_0.31"], ["85.2 öre/kWh", "_85.2"], ["1.25 kr/kWh", "_1.25"],
    ["1.25 kr./kWh", "_1.25"], ["3.45 Kč/kWh", "_3.45"], ["28.5 c/kWh", "_28.5"], ["27.5 Rp./kWh", "_27.5"], ["0.89 R$/kWh", "_0.89"], ["0.55 元/度", "_0.55"], ["6.73 руб/кВт·ч", "_6.73"],
    ["SEK -0.06/kWh", "-0.06"], ["18.99 SEK/L", "18.99"], ["12345 HUF/m³", "----"],
  ]));

  it("leaves other words with a slash as text", () => {
    for (const text of ["5 cats/day", "2 ABC/kWh", "Room 1/2"]) assert.equal(prepare(text).drawn.content.scrolls, true, text);
  });

  it("reaches a part through JSON text", () => {
    const long = JSON.stringify({ pad: "x".repeat(20_000), t: 4.2 });
    for (const [payload, steps, part] of [
      ['{"t": 4.2}', ["t"], 4.2], [Buffer.from('{"t": 4.2}'), ["t"], 4.2], ['\ufeff {"t": 0}\n', ["t"], 0], ['{"a": {"b": [1, 2]}}', ["a", "b", 1], 2], ["[230, 5]", [0], 230],
      [{ body: '{"t": 4.2}' }, ["body", "t"], 4.2], ['{"a": "{\\"t\\": 4.2}"}', ["a", "t"], 4.2], ['{"t": null}', ["t"], null], ['{"t": "好，２"}', ["t"], "好，２"], [long, ["t"], 4.2],
      ['{"t": 4.2}', ["h"], undefined], ['{"t": 4.', ["t"], undefined], [null, ["t", "u"], undefined], [Buffer.from([0x5b, 7]), [1], 7], ["HELLO", ["length"], 5],
    ])
      assert.equal(partAt({ payload }, ["payload", ...steps]), part);
    assert.throws(() => partAt(`{"t": "${"x".repeat(300_000)}"}`, ["t"]), /Put a JSON node before/);
  });

  it("names the likeliest part, in one short line", () => {
    for (const [names, likeliest, unit = ""] of [
      ["device_temperature temperature", "temperature"], ["device_temperature temperature", "temperature", "°C"], ["power_outage_count power", "power"], ["power_outage_count power", "power", "W"],
      ["power_factor power", "power", "kW"], ["apparentPower Power", "Power", "W"], ["device_temperature energy power", "power"], ["local_temperature_calibration local_temperature", "local_temperature"],
      ["current_heating_setpoint local_temperature", "local_temperature", "°C"], ["current_temperature current", "current", "A"], ["battery_voltage voltage", "voltage", "V"],
      ["humidity_calibration battery humidity", "humidity", "%"], ["illuminance_raw illuminance", "illuminance"], ["linkquality battery", "battery"], ["attempts temp", "temp"],
    ]) {
      const object = Object.fromEntries(names.split(" ").map((name) => [name, 7]));
      for (const payload of [object, JSON.stringify(object)]) {
        const { error } = prepare(payload, { ...number, unit });
        assert.ok(error.startsWith(`Set Property to payload.${likeliest}. `) && error.length < 90, error);
      }
    }
  });

  it("names msg.reset for a reset inside the payload", async () => {
    const { device } = bench.start({ panel: "demo" });
    for (const [payload, options] of [[{ reset: true }], [{ reset: true }, celsius], ['{"reset": true}'], [{ reset: 1, id: 4 }], [{ text: "Hi", reset: true }], [{ reset: true }, { indicator: "play" }]])
      await assert.rejects(device.write(payload, options), /^Error: Set msg\.reset/);
  });

  it("reads times as JavaScript and devices print them", () => {
    bench.clock.uninstall();
    bench.clock = FakeTimers.install({ toFake: ["Date"], now: Date.UTC(2026, 11, 24, 12) });
    const times = {
      "10:21:15": ["10:21:15 GMT+0100 (Central European Standard Time)", "17:21:15 GMT+0800 (中国标准时间)", "09:21:15Z", "09:21:15 UTC", "10:21:15+01:00", "04:21:15-05:00", "10:21:15 AM GMT+1",
        "Sun, 10:21:15", "Sunday 10:21:15", "Thurs. 10:21:15", "Wednesday, 10:21:15 AM", "Sun, 09:21:15 GMT", "周日 10:21:15", "上午10:21:15"],
      "19:30:0": ["2026/1/4 19:30:00", "2026-1-4 19:30", "2026.01.04 19:30", "2026年1月4日 19:30", "下午7:30:00", "晚上7:30", "午後7:30", "2026/1/4 下午7:30:00", "2026. 1. 4. 오후 7:30:00", "星期日下午7:30",
        "2026-12-24 7:30 PM", "2026-12-24, 7:30:00 p.m.", "Dec 24, 2026, 7:30\u202fPM", "Thursday, December 24, 2026 at 7:30 PM", "24 Dec 2026 7:30 pm", "12/24/26, 7:30 PM", "Sun 7:30 PM"],
      "0:30:0": ["上午12:30", "凌晨12:30", "晚上12:30", "午前0:30", "2026-12-24 12:30 AM"],
      "12:30:0": ["下午12:30", "中午12:30", "午後0:30", "2026-12-24 12:30 PM"],
    };
    for (const [time, texts] of Object.entries(times))
      for (const text of texts) assert.equal(readTimeOfDay(text, BERLIN).join(":"), time, text);
    for (const text of ["2026/2/30 19:30", "2026/13/4 19:30", "2026-12-24 13:30 PM", "下午19:30", "Sun, 25:00", "Sunny 10:21", "10:15-11:00", "25:00:00Z", "1/1/70, 1:00 AM"])
      assert.throws(() => readTimeOfDay(text, BERLIN), /A time must be/, text);
    assert.deepEqual(readTimerCommand("2026/12/24 下午7:30", "s", BERLIN), { epochMs: Date.UTC(2026, 11, 24, 18, 30) });
  });

  it("reads Tasmota's uptime", () => {
    assert.deepEqual(["1T18:41:49", "0T00:00:09", "123T00:00:00", "1T18:61:49"].map((text) => readDuration(text)), [153_709, 9, 10_627_200, undefined]);
  });

  describe("a kept panel", () => {
    const stale = { staleMs: 60_000 };
    for (const [payload, options, expected] of [
      [21.5, stale, "----"], ["21.5 °C", stale, "----"], ["HELLO", stale, "----"], [{ number: 7, ...stale }, {}, "----"], [7, { ...stale, start: 3 }, "__--"], [7, { ...stale, pageMs: 5000 }, "----"],
      [60, { ...stale, format: "bar" }, "----"], [7, { ...stale, blink: true }, "----"], [21.5, {}, "_21.5"], [7, { pageMs: 5000 }, "___7"],
    ]) {
      it(`shows ${expected} for ${JSON.stringify([payload, options])}`, async () => {
        const { device, emulator } = bench.start({ onStop: "keep" });
        await device.write(payload, options);
        device.close();
        await bench.tick();
        assert.deepEqual(digitsOf(emulator.state), bytesOf(expected));
      });
    }

    it("turns off the icons that would go stale", async () => {
      const { device, emulator } = bench.start({ onStop: "keep", panel: "demo" });
      await device.write("on", { indicator: "play" });
      const lasting = emulator.lit;
      await device.write("on", { indicator: "wifi", ...stale });
      assert.notDeepEqual(emulator.lit, lasting);
      device.close();
      await bench.tick();
      assert.deepEqual(emulator.lit, lasting);
    });
  });

  it("shows a timer on the digits that it has", () => {
    const faceOn = (panel, width, seconds) => timerFace({ start: 1, width }, bench.start({ panel }).device.inner.display.screen.canvas, seconds).drawn.content.caption;
    for (const [width, seconds, face, panel] of [
      [2, 45, "45"], [2, 5, "5"], [2, 0, "0"], [2, 99, "99"], [2, 100, "1m"], [2, 599, "9m"], [2, 2700, "45."], [2, 3600, "1h"], [2, 172_800, "2d"], [1, 9, "9"], [1, 45, "-"], [1, 300, "5."],
      [3, 45, "0:45"], [3, 750, "12m"], [4, 45, "0:45"], [3, 45, "45", NO_POINTS], [3, 300, "5m", NO_POINTS], [2, 2700, "--", NO_POINTS],
    ])
      assert.equal(faceOn(panel, width, seconds), face, `${seconds} s on ${width}`);
  });
});
