const assert = require("node:assert/strict");
const { parseWiring, PRESETS } = require("../../dist/src");
const { useBench } = require("../support/device");
const { checkReadBack } = require("../support/read-back");
const { mapBoard } = require("../support/scripted-user");
const { readShared } = require("../support/shared");

describe("real boards", () => {
  const bench = useBench();
  const answerCounts = {};
  after(() => console.log("\nWizard answers, with the test pattern:", answerCounts));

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

      it("is recovered by the wizard", () => {
        const wiring = parseWiring(board);
        const mapper = mapBoard(board.chip, wiring);
        assert.deepEqual(mapper.wiring(wiring.keys), wiring);
        answerCounts[board.name] = mapper.answers.length + 1;
        // The satellite panel's three lone LEDs follow no pattern.
        if (board.digits.length === 4 && board.name !== "sat-receiver-pt6964")
          assert.ok(answerCounts[board.name] <= 25);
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
