const assert = require("node:assert/strict");
const { formatWiring, parseWiring } = require("../../src");
const Edit = require("../../src/board/edits");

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
    ["a found LED leaves the place that had it", Edit.assign(wiring, { digit: 1, segment: "a" }, [2, 2]), { digits: [first, { a: [2, 2] }] }],
    ["an icon that loses its LED goes", Edit.assign(wiring, { icon: "rec" }, [5, 2]), { indicators: { play: [5, 3], rec: [5, 2] } }],
    ["an icon joins a colon", Edit.iconToSegment(wiring, "dot", { digit: 0, segment: "colon" }), { digits: [{ a: [1, 1], colon: [[5, 1], [5, 2]] }, second], indicators: { play: [5, 3] } }],
    ["digits swap, and the colon stays", Edit.swapDigits(wiring, 0, 1), { digits: [{ ...second, colon: [5, 1] }, { a: [1, 1] }] }],
    ["a key that is found again takes the other's place", Edit.setKey(wiring, "ok", [2, 1]), { keys: { ok: [2, 1] } }],
    ["a key is removed", Edit.setKey(wiring, "ok", undefined), { keys: { up: [2, 1] } }],
    ["a renamed icon keeps its place", Edit.renameIcon(wiring, "dot", "rec"), { indicators: { rec: [5, 2], play: [5, 3] } }],
  ]) it(title, () => assert.equal(formatWiring(edited), formatWiring(parseWiring({ ...START, ...changes }))));

  it("refuses a name that is taken, in any case", () => {
    assert.throws(() => Edit.renameKey(wiring, "ok", "up"), /"up" is taken/);
    assert.throws(() => Edit.editedText(Edit.renameKey(wiring, "ok", "UP"), "demo"), /twice/);
  });

  it("keeps fields that are not ours", () => {
    const noted = { notes: ["from the attic"], version: 1, ...START };
    assert.deepEqual(JSON.parse(Edit.editedText(wiring, JSON.stringify(noted))), noted);
  });
});
