// display-write's preview against the node itself, running on the emulator.
const assert = require("node:assert/strict");
const fc = require("fast-check");
const { isInUse } = require("../../editor/validators");
const { losesLabel, previewWrite, SAMPLE_TOPIC } = require("../../editor/write-preview");
const { loadPanel } = require("../../src/board/panel");
const { isSet, ledName } = require("../../src/chip/leds");
const { litLeds } = require("../../src/chip/ram");
const { findChip } = require("../../src/chip/variants");
const { DISPLAY_WRITE_SCHEMA } = require("../../src/schemas/display-write");
const { Screen } = require("../../src/screen/screen");
const { readSettings } = require("../../src/settings");
const { flowWith, useFakeTime, useFlows } = require("../support/flow");

const oneOf = fc.constantFrom;
const MOMENTS = [0, 250, 650, 1050, 1450, 1950, 2650, 4050];

const values = oneOf(
  ...["21.50", 21.5, "007", 7, "1e3", "21.5 °C", "1,500", "1.500", "12345.6", "-0.04", 60, "40%", "2 kW"],
  ...["HELLO", "Good morning", "Hi", "19:05:30", "7:05", "90", "true", true, "on", "unavailable", "spin"],
  ...[[1, 64, 8], [1, 2, 4, 8, 16, 32, 64, 1, 2], "[1, 64, 8]"],
);
const whens = oneOf(
  {},
  { pageMs: 3000 },
  { pageMs: 1200 },
  { pageMs: 3000, perTopic: true },
  { duration: 1600 },
  { hold: true },
);
const OPTIONS = {
  format: oneOf("auto", ...DISPLAY_WRITE_SCHEMA.format.choices),
  label: oneOf("A", "In", "Hall"),
  unit: oneOf("°C", "W", "min", "%"),
  decimals: oneOf(0, 2),
  decimalMark: oneOf("point", "comma"),
  start: oneOf(2),
  width: oneOf(2, 3),
  align: oneOf("left", "center", "right"),
  blink: oneOf(true, "colon"),
  overflow: oneOf("once", "clip"),
  scrollMs: oneOf(200),
  staleMs: oneOf(60_000),
  zeroPad: oneOf(true),
  hour12: oneOf(true),
  showSeconds: oneOf(true),
};
const options = fc.record(OPTIONS, { requiredKeys: [] });
const BOARDS = [
  { chip: "SM1628", panel: "demo", icons: "heat,wifi,play" },
  { chip: "TM1638", panel: "tm1638-led-and-key", icons: "led" },
];
const CANVASES = new Map(
  BOARDS.map((board) => [
    board,
    { panel: loadPanel(findChip(board.chip), board.panel), glyphs: new Map(), timeZone: "" },
  ]),
);

/** The LEDs that the preview lights at each of `MOMENTS`. It is undefined once its own content has gone. */
function preview(trial, config, canvas, startMs = 0) {
  const othersFollow = trial.hasRival || config.perTopic;
  const screen = new Screen(canvas);
  try {
    screen.write(previewWrite(trial, readSettings(DISPLAY_WRITE_SCHEMA, config), canvas), "n", startMs);
  } catch {
    return [othersFollow ? undefined : []];
  }
  let { changesAt } = screen.paint(startMs);
  return MOMENTS.map((ms) => startMs + ms).map((ms) => {
    while (changesAt < ms) changesAt = screen.paint(changesAt).changesAt;
    const { picture } = screen.paint(ms);
    const lit = [...new Set(canvas.panel.leds.filter((led) => isSet(picture, led)).map(ledName))].sort();
    return othersFollow && !screen.captionOf("n") ? undefined : lit;
  });
}

describe("the preview of display-write", () => {
  const flow = useFlows();
  const time = useFakeTime();

  it("lights what a running node lights", async () => {
    const wrappings = oneOf("bare", "object", "JSON text");
    const cases = [oneOf(...BOARDS), values, wrappings, fc.option(whens, { freq: 8 }), options, fc.boolean()];
    const agree = async (board, value, wrapping, when, rest, hasRival) => {
      const whole = { reading: value, label: "Fr" };
      const sample = { bare: value, object: whole, "JSON text": JSON.stringify(whole) }[wrapping];
      const path = wrapping === "bare" ? ["payload"] : ["payload", "reading"];
      const config = { ...rest, ...(when ?? { indicator: board.icons }), property: path.join(".") };
      const canvas = CANVASES.get(board);
      const rivalIsNode = hasRival && Boolean(config.pageMs);
      const expected = preview({ sample, path, hasRival: rivalIsNode }, config, canvas, performance.now());

      const nodes = flowWith("display-write", config, { chip: board.chip, panel: board.panel });
      const rival = { id: "rival", type: "led1628-display-write", z: "tab", device: "panel", pageMs: 9000 };
      await flow.load([...nodes, rival]);
      try {
        await time.tick(0);
        flow.send("n", sample, { topic: SAMPLE_TOPIC });
        await time.tick(0);
        if (rivalIsNode || config.perTopic) flow.send("rival", "8888");
        await time.tick(0);
        for (const [index, lit] of expected.entries()) {
          if (!lit) break;
          await time.clock.tickAsync(MOMENTS[index] - (MOMENTS[index - 1] ?? 0));
          await time.tick(0);
          const { state } = flow.node("panel").device;
          assert.deepEqual(
            litLeds(canvas.panel.chip, state).map(ledName).sort(),
            lit,
            `at ${MOMENTS[index]} ms`,
          );
        }
      } finally {
        await flow.helper.unload();
      }
    };
    await fc.assert(fc.asyncProperty(...cases, agree), {
      seed: 1628,
      numRuns: 100,
      endOnFailure: true,
    });
  }).timeout(120_000);

  it("is the same without the settings whose rows are hidden", () => {
    const cases = [oneOf(...BOARDS), values, fc.option(whens, { freq: 4 }), options];
    const unchanged = (board, sample, when, rest) => {
      const config = { ...rest, ...(when ?? { indicator: board.icons }) };
      const inView = Object.entries(config).filter(([name]) =>
        isInUse(DISPLAY_WRITE_SCHEMA, name, (other) => config[other]),
      );
      const [trial, canvas] = [{ sample, path: ["payload"], hasRival: false }, CANVASES.get(board)];
      assert.deepEqual(preview(trial, Object.fromEntries(inView), canvas), preview(trial, config, canvas));
    };
    fc.assert(fc.property(...cases, unchanged), { seed: 1628, numRuns: 600, endOnFailure: true });
  });

  it("knows when a label will never show", () => {
    const canvas = CANVASES.get(BOARDS[0]);
    for (const [config, sample, hasRival, lost] of [
      [{}, "21.5", false, true],
      [{}, "7", false, false],
      [{ pageMs: 5000 }, "21.5", false, true],
      [{ pageMs: 5000 }, "21.5", true, false],
      [{ duration: 2000 }, "21.5", false, false],
      [{}, "Good morning", false, true],
      [{ overflow: "once" }, "Good morning", false, false],
      [{ label: "" }, "21.5", false, false],
    ]) {
      const settings = readSettings(DISPLAY_WRITE_SCHEMA, { label: "In", ...config });
      const write = previewWrite({ sample, path: ["payload"], hasRival }, settings, canvas);
      assert.equal(losesLabel(write, canvas), lost, JSON.stringify([config, sample, hasRival]));
    }
  });
});
