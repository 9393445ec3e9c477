const assert = require("node:assert/strict");
const { parseWiring, PRESETS } = require("../../src");
const { upTo } = require("../support/arbitrary");
const { useBench } = require("../support/device");
const { checkReadBack } = require("../support/read-back");
const { mapBoard } = require("../support/scripted-user");
const { readShared } = require("../support/shared");
const SLIPS_A_STEP = 3;
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

describe("real boards", function () {
  this.timeout(120_000);
  const bench = useBench();
  const answerCounts = {};
  after(() => console.table(answerCounts));

  it("show a reading as its value, rounded, or as dashes", () =>
    checkReadBack(
      bench,
      readShared("real-panels.json").map((panel) => ({ chip: panel.chip, panel })),
      3000,
    ));

  for (const board of readShared("real-panels.json")) {
    describe(board.name, () => {
      it("works when pasted whole", async () => {
        const { device, emulator } = bench.start({ chip: board.chip, panel: JSON.stringify(board) });
        await device.write("7".repeat(board.digits.length));
        assert.deepEqual(emulator.lit.sort(), board.digits.flatMap(({ a, b, c }) => [a, b, c]).sort());
        for (const [name, led] of Object.entries(board.indicators)) {
          await device.write({ text: "", indicators: { [name]: true } });
          assert.deepEqual(emulator.lit, [led]);
          await device.write({ indicators: { [name]: false } });
        }
        const pressed = [];
        device.watchKeys(({ key }) => pressed.push(key.name));
        for (const key of Object.values(board.keys ?? {})) {
          emulator.setKey(...key, true);
          await bench.tick(60);
        }
        assert.deepEqual([pressed, emulator.violations], [Object.keys(board.keys ?? {}), []]);
      });

      const wiring = parseWiring(board);
      const counts = (answerCounts[board.name] = {});
      function answersOf(user) {
        const { mapper, answers } = mapBoard(board.chip, wiring, user);
        assert.deepEqual(mapper.wiring(wiring.keys), wiring);
        return answers;
      }

      it("is recovered by the wizard", () => {
        counts.answers = answersOf();
        counts["presets declined"] = answersOf({ takesPresets: false });
        if (board.digits.length === 4) assert.ok(counts.answers <= 25);
      });

      it("is recovered after one wrong click at any step, in a median of at most 5 more answers", () => {
        for (const takesPresets of [false, true]) {
          const clean = answersOf({ takesPresets });
          const extra = upTo(SLIPS_A_STEP * clean).map(
            (seed) => answersOf({ takesPresets, seed, slips: (step) => step === seed % clean }) - clean,
          );
          Object.assign(counts, { "one slip, median": median(extra), "one slip, worst": Math.max(...extra) });
          assert.ok(median(extra) <= 5, `${median(extra)} more`);
        }
      });

      it("is recovered with one answer in ten wrong", () => {
        const all = upTo(30).map((seed) => answersOf({ seed, slips: (_, random) => random() < 0.1 }));
        Object.assign(counts, { "1 in 10, median": median(all), "1 in 10, worst": Math.max(...all) });
      });

      // The FD628 boards are inside TV boxes, where no hobbyist holds them.
      if (board.chip === "fd628") return;
      it("is a preset, with credit", () => {
        const { wiring, credit, chip } = PRESETS.find(({ id }) => id === board.name);
        assert.deepEqual(
          [wiring, credit, chip],
          [parseWiring(board), board.source.split(" ")[0], board.chip.toUpperCase()],
        );
      });
    });
  }
});
