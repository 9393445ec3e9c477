const assert = require("node:assert/strict");
const fc = require("fast-check");
const { CHIPS, parseWiring, PRESETS } = require("../../dist/src");
const { Panel } = require("../../dist/src/board/panel");
const { mysteryWiring } = require("../../dist/src/wizard/mystery");
const { regularWiring, scrambledWiring } = require("../support/arbitrary");
const { mapBoard } = require("../support/scripted-user");

function answersToRecover(wiring, chip = "SM1628") {
  const mapper = mapBoard(chip, wiring);
  assert.deepEqual(mapper.wiring(wiring.keys), wiring);
  // The closing test pattern takes one more.
  return mapper.answers.length + 1;
}

describe("mapping wizard", () => {
  it("recovers every preset", () => {
    for (const { wiring, chip } of PRESETS) assert.ok(answersToRecover(wiring, chip) < 70);
  });

  it("takes at most 25 answers for a regular four-digit board", () => {
    fc.assert(
      fc.property(regularWiring, (wiring) => answersToRecover(parseWiring(wiring)) <= 25),
      { seed: 1628, numRuns: 300 },
    );
  });

  it("recovers boards with no pattern, SEG12-14 included", () => {
    fc.assert(
      fc.property(scrambledWiring, (wiring) => void answersToRecover(parseWiring(wiring))),
      { seed: 1628, numRuns: 60 },
    );
  });

  it("notices any two segments that break a pattern", () => {
    const places = [0, 1, 2, 3].flatMap((digit) => [..."abcdefg"].map((segment) => [digit, segment]));
    const swapping = ([[left, one], [right, other]]) => {
      const wiring = structuredClone(PRESETS[0].wiring);
      const { digits } = wiring;
      [digits[left][one], digits[right][other]] = [digits[right][other], digits[left][one]];
      answersToRecover(wiring);
    };
    fc.assert(fc.property(fc.subarray(places, { minLength: 2, maxLength: 2 }), swapping), {
      seed: 1628,
      numRuns: 100,
    });
  });

  it("maps a board of icons alone", () => {
    assert.ok(answersToRecover(parseWiring({ digits: [], indicators: { rec: [2, 14] } })) < 25);
  });

  it("undoes back to the start", () => {
    const mapper = mapBoard("SM1628", PRESETS[0].wiring);
    const last = mapper.answers.at(-1);
    mapper.undo();
    assert.equal(mapper.question.kind, "any");
    mapper.answer(last);
    assert.deepEqual(mapper.wiring(), PRESETS[0].wiring);
    while (mapper.answers.length) mapper.undo();
    assert.deepEqual([mapper.question.kind, mapper.survey.findings], ["count", []]);
  });

  it("makes mystery boards that each chip can drive and the wizard can solve", () => {
    const randoms = fc.sample(fc.nat(999), { seed: 1628, numRuns: 1000 });
    for (const chip of CHIPS) {
      const { wiring } = new Panel(
        chip,
        mysteryWiring(chip, () => randoms.pop() / 1000),
      );
      assert.ok(answersToRecover(wiring, chip.name) <= 25);
    }
  });
});
