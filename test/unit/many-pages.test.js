const assert = require("node:assert/strict");
const { loadPanel } = require("../../src/board/panel");
const { findChip } = require("../../src/chip/variants");
const { prepareWrite } = require("../../src/format/write");
const { WRITE_DEFAULTS } = require("../../src/format/write-options");
const { Screen } = require("../../src/screen/screen");

describe("many pages", () => {
  const canvas = { panel: loadPanel(findChip("TM1628"), "demo", false, 1), glyphs: new Map() };

  /** How often the screen looks at a page's field or cells in each stage of the pages' life. */
  function looksWith(count) {
    const screen = new Screen(canvas);
    const looks = {};
    let [stage, now] = ["", 0];
    const counted = (array) =>
      new Proxy(array, {
        get(target, name) {
          looks[stage] = (looks[stage] ?? 0) + 1;
          return target[name];
        },
      });
    function pageOf(value, owner, width) {
      const options = { ...WRITE_DEFAULTS, pageMs: 1, staleMs: 2 * count, start: 1 + (owner % 2), width };
      const { drawn, ...write } = prepareWrite(value, options, canvas);
      const content = { ...drawn.content, cells: counted(drawn.content.cells) };
      return { ...write, drawn: { ...drawn, content, field: counted(drawn.field) } };
    }
    const stages = {
      adding: (owner) => screen.reserve(pageOf(null, owner, 2), owner, now),
      "filling the later half": (owner) =>
        screen.write(pageOf(owner < count / 2 ? "" : 1, owner, 2), owner, now),
      turning() {},
      "going stale"() {},
      moving: (owner) => screen.write(pageOf(2, owner, 3), owner, now),
      removing: (owner) => screen.erase(owner),
    };
    for (const [name, step] of Object.entries(stages)) {
      stage = name;
      for (let owner = 0; owner < count; owner++, now++) {
        step(owner);
        screen.paint(now);
      }
    }
    return looks;
  }

  it("cost the same for each page, however many there are", () => {
    const [few, many] = [looksWith(50), looksWith(200)];
    assert.equal(Object.keys(many).length, 6);
    const growing = Object.keys(many).filter((stage) => many[stage] > 5 * few[stage]);
    assert.deepEqual(growing, []);
  });
});
