const assert = require("node:assert/strict");
const fc = require("fast-check");
const { PRESETS } = require("../../src");
const { SEGMENTS, scrambledWiring, segsOf, upTo } = require("../support/arbitrary");
const { digitsOf, useBench } = require("../support/device");
const { checkReadBack, checkSequences } = require("../support/read-back");
const { bytesOf, FOURTEEN_SEGMENT_KINDS, SHAPES, wideBoard } = require("../support/segments");
const { without } = require("../support/tables");

const SEED = { seed: 1628, numRuns: 300 };
const byte = fc.integer({ min: 0, max: 255 });
const { full, bothJoined, seven } = FOURTEEN_SEGMENT_KINDS;
const BOARDS = [
  ...PRESETS.map(({ id, chip }) => ({ panel: id, chip })),
  { panel: without("dp", 1) },
  { chip: "TM1638", panel: wideBoard(Array(4).fill([...full, "dp"])) },
  { chip: "TM1638", panel: wideBoard([seven, [...seven, "dp"], bothJoined, full]) },
  { panel: "generic-4", modules: 2 },
  { panel: "generic-14-segment", modules: 3 },
  { chip: "TM1638", panel: wideBoard([[...seven, "dp"], seven]), modules: 2 },
];
const names = (leds) => leds.map(String).sort();

describe("properties", function () {
  this.timeout(120_000);
  const bench = useBench();

  it("any run of writes, brightness, raw commands and keys lights what a simple model says", async () => {
    const step = fc.oneof(
      fc.record({ write: fc.integer({ min: 0, max: 9999 }) }),
      fc.record({ brightness: fc.integer({ min: 0, max: 8 }) }),
      fc.record({ mode: fc.integer({ min: 0, max: 3 }) }),
      fc.record({ control: fc.integer({ min: 0, max: 15 }) }),
      fc.record({ fixed: fc.boolean() }),
      fc.record({ address: fc.integer({ min: 0, max: 11 }), data: fc.array(byte, { maxLength: 3 }) }),
      fc.record({
        key: fc.tuple(fc.integer({ min: 1, max: 10 }), fc.integer({ min: 1, max: 2 })),
        down: fc.boolean(),
      }),
    );
    const steps = fc.array(fc.tuple(step, fc.constantFrom(undefined, 0, 60, 1100)), {
      maxLength: 30,
      size: "max",
    });
    const chips = fc.constantFrom("SM1628", "AIP1628", "FED1628", "SW1628", "GS1628");

    const run = async (chip, script) => {
      const { device, emulator } = bench.start({ chip, panel: "generic-5" });
      const keys = device.watchKeys(() => {});
      const model = {
        ram: Array(14).fill(0),
        grids: 5,
        on: true,
        wantOn: true,
        level: 3,
        fixed: false,
        held: new Set(),
      };
      for (const [action, waitMs] of [...script, [{}, 60]]) {
        if ("write" in action) {
          device.write(action.write);
          const ram = bytesOf(`${String(action.write).padStart(5, "_")}__`).flatMap((digit) => [digit, 0]);
          Object.assign(model, { ram, grids: 5, on: model.wantOn });
        } else if ("brightness" in action) {
          device.setBrightness(action.brightness);
          model.on = model.wantOn = action.brightness > 0;
          if (model.on) model.level = action.brightness - 1;
        } else if ("mode" in action) {
          device.sendRaw(action.mode);
          if (model.grids !== action.mode + 4) Object.assign(model, { grids: action.mode + 4, on: false });
        } else if ("control" in action) {
          device.sendRaw(0x80 + action.control);
          model.on = action.control >= 8;
          if (model.on) Object.assign(model, { wantOn: true, level: action.control - 8 });
        } else if ("fixed" in action) {
          device.sendRaw(action.fixed ? 0x44 : 0x40);
          model.fixed = action.fixed;
        } else if ("address" in action) {
          device.sendRaw([0xc0 + action.address, ...action.data]);
          action.data.forEach(
            (value, index) => (model.ram[action.address + (model.fixed ? 0 : index)] = value),
          );
        } else if ("key" in action) {
          emulator.setKey(...action.key, action.down);
          model.held[action.down ? "add" : "delete"](`KS${action.key[0]}-K${action.key[1]}`);
        }
        // With no wait, the next action joins this one in the queue.
        if (waitMs === undefined) continue;
        while (device.inner.driver.first.outbox.next) await bench.tick();
        await bench.tick(waitMs);
        const isSet = ([grid, seg]) =>
          ((model.ram[2 * grid - 2] + 256 * model.ram[2 * grid - 1]) >> (seg - 1)) & 1;
        const driven = upTo(model.grids).flatMap((grid) => segsOf(model.grids).map((seg) => [grid, seg]));
        assert.deepEqual(names(emulator.lit), names(model.on ? driven.filter(isSet) : []));
        if (model.on) assert.equal(emulator.state.level, model.level);
        if (waitMs) assert.deepEqual(keys.pressed().sort(), [...model.held].sort());
      }
      assert.deepEqual(emulator.violations, []);
      device.close();
    };
    await fc.assert(fc.asyncProperty(chips, steps, run), { ...SEED, numRuns: 150 });
  });

  it("any wiring lights exactly the right LEDs", async () => {
    const run = async (panel, bytes, icons) => {
      const { device, emulator } = bench.start({ panel });
      const indicators = Object.fromEntries(
        Object.keys(panel.indicators).map((name, bit) => [name, Boolean((icons >> bit) & 1)]),
      );
      await device.write({ segments: bytes.slice(0, panel.digits.length), indicators });
      const expected = [
        ...panel.digits.flatMap((digit, index) =>
          SEGMENTS.filter((name, bit) => digit[name] && (bytes[index] >> bit) & 1).map((name) => digit[name]),
        ),
        ...Object.keys(indicators)
          .filter((name) => indicators[name])
          .map((name) => panel.indicators[name]),
      ];
      assert.deepEqual(names(emulator.lit), names(expected));
    };
    await fc.assert(
      fc.asyncProperty(scrambledWiring, fc.array(byte, { minLength: 5, maxLength: 5 }), byte, run),
      SEED,
    );
  });

  it("a reading in any spelling is seen on every kind of board as its value, rounded, or as dashes", () =>
    checkReadBack(bench, BOARDS, 4000));

  it("after a good value, any payload shows as itself, as dashes or as words, and never as the old value", () =>
    checkSequences(BOARDS, 600));

  it("a number reads back as itself, rounded to the digits shown, or as dashes", async () => {
    const number = fc.oneof(
      fc.double(),
      fc.tuple(fc.integer({ min: -1e7, max: 1e7 }), fc.nat(8)).map(([digits, shift]) => digits / 10 ** shift),
    );
    const options = fc.record(
      {
        decimals: fc.nat(5),
        zeroPad: fc.boolean(),
        align: fc.constantFrom("left", "center"),
        overflow: fc.constant("clip"),
      },
      { requiredKeys: [] },
    );
    const run = async (value, points, chosen, asText) => {
      const digits = points.map((point, index) =>
        Object.fromEntries(SEGMENTS.slice(0, point ? 8 : 7).map((name, bit) => [name, [index + 1, bit + 1]])),
      );
      const { device, emulator } = bench.start({ panel: { digits } });
      await device.write(asText && /^[-\d.]+$/.test(value) ? String(value) : value, chosen);
      const text = digitsOf(emulator.state, points.length)
        .map(
          (cell) =>
            [..."0123456789-_"].find((shape) => SHAPES[shape] === (cell & 0x7f)) + (cell & 0x80 ? "." : ""),
        )
        .join("")
        .replace(/^_+|_+$/g, "");
      const whole = Math.round(Math.abs(value));
      const fits = whole < 10 ** (points.length - (value < 0 && whole ? 1 : 0));
      if (!fits) return assert.equal(text, "-".repeat(points.length));
      assert.match(text, /^-?\d+(\.\d+)?$/);
      const places = text.split(".")[1]?.length ?? 0;
      assert.ok(Math.abs(Number(text) - value) <= 0.5 * 10 ** -places + 1e-9, `${value} shown as ${text}`);
    };
    await fc.assert(
      fc.asyncProperty(
        number,
        fc.array(fc.boolean(), { minLength: 1, maxLength: 7 }),
        options,
        fc.boolean(),
        run,
      ),
      { ...SEED, numRuns: 2000 },
    );
  });
});
