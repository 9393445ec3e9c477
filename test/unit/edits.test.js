const assert = require("node:assert/strict");
const { formatWiring, parseWiring } = require("../../src");
const Edit = require("../../src/board/edits");
const { findChip } = require("../../src/chip/variants");
const { findAllLeds } = require("../../src/wizard/find-led");
const { findingsLost } = require("../../src/wizard/findings");
const { sightOf } = require("../support/scripted-user");

describe("editing a wiring", () => {
  const START = {
    digits: [
      { a: [1, 1], colon: [5, 1] },
      { a: [2, 1], b: [2, 2] },
    ],
    indicators: { dot: [5, 2], play: [5, 3] },
    keys: { ok: [1, 1], up: [2, 1] },
  };
  const wiring = parseWiring(START);
  const [first, second] = START.digits;
  // prettier-ignore
  for (const [title, edited, changes] of [
    ["a found LED leaves the place that had it", Edit.assign(wiring, { digit: 1, segment: "a" }, [[2, 2]]), { digits: [first, { a: [2, 2] }] }],
    ["an icon that loses its LED goes", Edit.assign(wiring, { icon: "rec" }, [[5, 2]]), { indicators: { play: [5, 3], rec: [5, 2] } }],
    ["an icon joins a colon", Edit.iconToSegment(wiring, "dot", { digit: 0, segment: "colon" }), { digits: [{ a: [1, 1], colon: [[5, 1], [5, 2]] }, second], indicators: { play: [5, 3] } }],
    ["digits swap, and the colon stays", Edit.swapDigits(wiring, 0, 1), { digits: [{ ...second, colon: [5, 1] }, { a: [1, 1] }] }],
    ["an icon that is found again keeps its place", Edit.assign(wiring, { icon: "dot" }, [[5, 2], [5, 4]]), { indicators: { dot: [[5, 2], [5, 4]], play: [5, 3] } }],
    ["a name that moves to a named key is swapped", Edit.moveKey(wiring, "ok", [2, 1]), { keys: { ok: [2, 1], up: [1, 1] } }],
    ["a name replaces a key's id", Edit.moveKey(Edit.addKey(wiring, [3, 1]), "ok", [3, 1]), { keys: { ok: [3, 1], up: [2, 1] } }],
    ["an id does not replace a name", Edit.moveKey(Edit.addKey(wiring, [3, 1]), "KS3-K1", [2, 1]), {}],
    ["a key is not added twice", Edit.addKey(wiring, [2, 1]), {}],
    ["a key is removed", Edit.removeKey(wiring, "ok"), { keys: { up: [2, 1] } }],
    ["a renamed icon keeps its place", Edit.renameIcon(wiring, "dot", "rec"), { indicators: { rec: [5, 2], play: [5, 3] } }],
  ]) it(title, () => assert.equal(formatWiring(edited), formatWiring(parseWiring({ ...START, ...changes }))));

  it("swaps all the names of a key", () => {
    const twoNames = parseWiring({ digits: [], keys: { ok: [1, 1], up: [2, 1], plus: [2, 1] } });
    const { keys } = Edit.moveKey(twoNames, "ok", [2, 1]);
    assert.deepEqual(Object.fromEntries(keys), { ok: [2, 1], up: [1, 1], plus: [1, 1] });
  });

  for (const [one, twin] of [
    ["j", "m"],
    ["m", "j"],
    ["g1", "g2"],
    ["g2", "g1"],
  ])
    it(`marks ${one} as dead when it loses its LED, so that ${twin} is not taken for both`, () => {
      const both = parseWiring({ digits: [{ [one]: [1, 1], [twin]: [1, 2] }] });
      const at = (segment) => ({ digit: 0, segment });
      const digitOf = (edited) => JSON.parse(formatWiring(edited)).digits[0];
      const removed = Edit.setLeds(both, at(one), []);
      assert.deepEqual(digitOf(removed), { [one]: "dead", [twin]: [1, 2] });
      assert.deepEqual(digitOf(Edit.assign(both, at("a"), [[1, 1]])), { a: [1, 1], ...digitOf(removed) });
      assert.deepEqual(digitOf(Edit.assign(removed, at(one), [[1, 2]])), { [one]: [1, 2], [twin]: [1, 2] });
      assert.deepEqual(digitOf(Edit.setLeds(removed, at(twin), [])), {});
    });

  describe("Find it again", () => {
    const chip = findChip("FD620");
    // As a vfd.conf of display type 4 has it.
    const FOUR = [1, 2, 3, 4].map((grid) => [grid, 14]);
    const withColon = (colon) => parseWiring({ digits: [{ a: [1, 1] }], indicators: { colon } });
    function find(stored, board) {
      const conversation = findAllLeds(chip, stored, { icon: "colon" });
      const lights = (frame) => sightOf(chip, board, frame).some(({ icon }) => icon);
      let step = conversation.next();
      while (!step.done) step = conversation.next(step.value.frames.some(lights));
      return step.value.sort();
    }

    it("finds every LED of an icon, whichever the wiring had", () => {
      for (const stored of [FOUR, [FOUR[2]], [[2, 2]], []])
        assert.deepEqual(find(withColon(stored), withColon(FOUR)), FOUR);
    });

    it("lists what the result takes from the wiring", () => {
      const stored = withColon(FOUR.slice(0, 2));
      const found = find(stored, withColon([[1, 1], FOUR[1]]));
      assert.deepEqual(findingsLost(stored, Edit.assign(stored, { icon: "colon" }, found)), [
        { led: [1, 1], target: { digit: 0, segment: "a" } },
        { led: [1, 14], target: { icon: "colon" } },
      ]);
    });
  });

  it("refuses a name that is taken, in any case", () => {
    assert.throws(() => Edit.renameKey(wiring, "ok", "up"), /"up" is taken/);
    assert.throws(() => Edit.editedText(Edit.renameKey(wiring, "ok", "UP"), "demo"), /twice/);
  });

  it("keeps fields that are not ours", () => {
    const noted = { notes: ["from the attic"], version: 1, ...START };
    assert.deepEqual(JSON.parse(Edit.editedText(wiring, JSON.stringify(noted))), noted);
  });
});
