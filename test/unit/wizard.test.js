const assert = require("node:assert/strict");
const fc = require("fast-check");
const { CHIPS, parseWiring, PRESETS } = require("../../src");
const { Panel } = require("../../src/board/panel");
const { findChip } = require("../../src/chip/variants");
const { Mapper } = require("../../src/wizard/mapper");
const { findingsOf } = require("../../src/wizard/findings");
const { testFrames } = require("../../src/wizard/test-pattern");
const { practiceWiring } = require("../../src/wizard/practice-wiring");
const { regularWiring, scrambledWiring } = require("../support/arbitrary");
const { FOURTEEN_SEGMENT_KINDS, wideBoard } = require("../support/segments");
const { mapBoard, sightOf } = require("../support/scripted-user");

function answersToRecover(wiring, chip = "SM1628", user = {}) {
  const { mapper, answers } = mapBoard(chip, wiring, user);
  assert.deepEqual(mapper.wiring(wiring.keys), wiring);
  return answers;
}

describe("mapping wizard", function () {
  this.timeout(120_000);
  it("recovers every preset, also for a user who declines its offer", () => {
    for (const { wiring, chip } of PRESETS)
      assert.ok(answersToRecover(wiring, chip, { takesPresets: false }) < 70);
  });

  it("offers a preset that fits the first answers, with its names", () => {
    const { wiring, chip } = PRESETS.find(({ id }) => id === "superior-dvd");
    const { mapper, asked } = mapBoard(chip, wiring);
    assert.deepEqual(
      asked.map(({ kind }) => kind),
      ["count", "one", "one", "one", "preset", "test"],
    );
    assert.deepEqual(mapper.wiring(mapper.survey.preset.wiring.keys), wiring);
  });

  it("queries a segment that is given twice, at once", () => {
    const mapper = new Mapper(CHIPS[0], [{ digits: 4 }, { digit: 0, segment: "a" }]);
    const { frames } = mapper.question;
    mapper.answer({ digit: 0, segment: "a" });
    assert.deepEqual(mapper.question, { kind: "one", frames, again: "twice" });
  });

  it("asks again only for what is clicked at the test pattern", () => {
    const { mapper } = mapBoard("SM1628", PRESETS.find(({ id }) => id === "demo").wiring);
    mapper.undo();
    mapper.answer({ icon: "heat" });
    assert.deepEqual(mapper.question.frames, [[[5, 7]]]);
    mapper.answer({ icon: "fire" });
    assert.deepEqual([mapper.question.kind, mapper.wiring().indicators.get("fire")], ["test", [[5, 7]]]);
  });

  it("never offers an empty wiring", () => {
    const { asked } = mapBoard("SM1628", parseWiring({ digits: [{}, {}] }));
    assert.deepEqual(
      asked.filter(({ guess }) => guess),
      [],
    );
  });

  it("ends exact on any board, with one answer in ten wrong", () => {
    const slips = (_, random) => random() < 0.1;
    fc.assert(
      fc.property(
        fc.oneof(regularWiring, scrambledWiring),
        fc.nat(),
        (wiring, seed) => void answersToRecover(parseWiring(wiring), "SM1628", { slips, seed }),
      ),
      { seed: 1628, numRuns: 60 },
    );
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

  describe("on fourteen segments", () => {
    const { full, oneMiddleBar, joinedByOneName, seven } = FOURTEEN_SEGMENT_KINDS;
    const LINES = [5, 12, 1, 9, 3, 14, 7, 2, 10, 4, 13, 8, 6];
    const regular = (kinds) =>
      parseWiring({
        digits: kinds.map((names, digit) =>
          Object.fromEntries(names.map((name, index) => [name, [4 - digit, LINES[index]]])),
        ),
      });
    /** Either name will do for joined uprights. */
    const withUprightAsJ = ({ digits }) =>
      digits.map(({ j, m, ...others }) => (j && m ? { ...others, j, m } : { ...others, j: j ?? m }));

    for (const [title, wiring, chip, most] of [
      ["one middle bar", regular(Array(4).fill(oneMiddleBar)), "SM1628", 25],
      ["joined uprights", regular(Array(4).fill(joinedByOneName)), "SM1628", 25],
      ["both kinds of digit", regular([seven, seven, oneMiddleBar, oneMiddleBar]), "SM1628", 40],
      ["two grids for a digit", parseWiring(wideBoard([full, seven, full])), "TM1638", 70],
    ]) {
      it(`recovers a board with ${title}, also with one answer in ten wrong`, () => {
        for (let seed = 0; seed < 6; seed++) {
          const { mapper, answers } = mapBoard(chip, wiring, {
            seed,
            slips: (_, random) => seed && random() < 0.1,
          });
          assert.deepEqual(withUprightAsJ(mapper.wiring()), withUprightAsJ(wiring));
          assert.ok(seed || answers <= most, `${answers} answers`);
        }
      });
    }

    for (const [title, deadOn] of [
      ["one digit", [2]],
      ["every digit", [0, 1, 2, 3]],
    ])
      it(`tells a dead upright on ${title} from a joined one`, () => {
        const whole = regular(Array(4).fill(oneMiddleBar));
        for (const segment of ["j", "m"])
          for (let seed = 0; seed < 3; seed++) {
            const digits = whole.digits.map((digit, index) =>
              deadOn.includes(index) ? { ...digit, [segment]: [] } : digit,
            );
            const user = { seed, takesPresets: false, slips: (_, random) => seed && random() < 0.1 };
            assert.deepEqual(mapBoard("SM1628", { ...whole, digits }, user).mapper.wiring().digits, digits);
          }
      });

    it("offers the preset to that board, and never to one of seven segments", () => {
      const offers = (id, user) =>
        mapBoard("SM1628", PRESETS.find((preset) => preset.id === id).wiring, user).asked.flatMap(
          ({ preset }) => preset?.id ?? [],
        );
      assert.equal(offers("generic-14-segment").at(-1), "generic-14-segment");
      assert.deepEqual(offers("generic-4", { takesPresets: false }), ["generic-4"]);
    });

    it("notices two inner segments that are swapped on one digit", () => {
      const wiring = regular(Array(4).fill(oneMiddleBar));
      const digit = wiring.digits[2];
      [digit.h, digit.l] = [digit.l, digit.h];
      answersToRecover(wiring);
    });
  });

  it("maps a board of icons alone", () => {
    assert.ok(answersToRecover(parseWiring({ digits: [], indicators: { rec: [2, 14] } })) < 25);
  });

  it("undoes back to the start", () => {
    const { mapper } = mapBoard("SM1628", PRESETS[0].wiring);
    const last = mapper.answers.at(-1);
    mapper.undo();
    assert.equal(mapper.question.kind, "test");
    mapper.answer(last);
    assert.deepEqual(mapper.wiring(), PRESETS[0].wiring);
    while (mapper.answers.length) mapper.undo();
    assert.deepEqual([mapper.question.kind, mapper.survey.evidence.findings], ["count", []]);
  });

  it("makes practice boards that each chip can drive and the wizard can solve", () => {
    const randoms = fc.sample(fc.nat(999), { seed: 1628, numRuns: 2000 });
    for (const chip of CHIPS) {
      const { wiring } = new Panel(
        chip,
        practiceWiring(chip, () => randoms.pop() / 1000),
      );
      const answers = answersToRecover(wiring, chip.name);
      assert.ok(answers <= 30, `${answers} answers on the ${chip.name}`);
      assert.ok(wiring.digits[1].colon && wiring.digits.slice(0, 3).every(({ dp }) => dp));
    }
  });

  describe("on a board that is upside down", () => {
    const { wiring } = PRESETS[0];

    it("counts in numerals that are upright to the reader", () => {
      const [first] = testFrames(findingsOf(wiring), true);
      const barsOn = (grid) =>
        first
          .filter((led) => led[0] === grid && led[1] < 8)
          .map(([, seg]) => "abcdefg"[seg - 1])
          .join("");
      // From the reader's left: 0, 1, 2 and 3, each turned half way round.
      assert.deepEqual([4, 3, 2, 1].map(barsOn), ["abcdef", "ef", "abdeg", "adefg"]);
    });

    for (const counted of [1, 2, 3, 5]) {
      it(`maps six digits for a reader who counted ${counted}, and finds one digit missing at a time`, () => {
        const chip = findChip("SM1628");
        const six = PRESETS.find(({ id }) => id === "generic-anode-6").wiring;
        const mapper = new Mapper(chip, [{ digits: counted }], true);
        /** The reader numbers the digits from their left, which is the drawing's last. */
        const seenIn = (frame) =>
          sightOf(chip, six, frame).map((seen) => ({
            ...seen,
            digit: seen.digit - 6 + mapper.survey.digitCount,
          }));
        while (mapper.question) {
          assert.ok(mapper.answers.length < 100);
          const { kind, frames, guess } = mapper.question;
          const seen = frames.flatMap(seenIn);
          if (kind === "any") mapper.answer(seen.length > 0);
          else if (kind === "preset") mapper.answer(false);
          else if (seen.some(({ digit }) => digit < 0))
            mapper.answer({ digits: mapper.survey.digitCount + 1 });
          else if (kind === "one") mapper.answer(seen[0] ?? null);
          else {
            for (const { led, target } of guess)
              if (kind === "test") assert.deepEqual(seenIn([led]), [target]);
            mapper.answer(guess.find(({ led }) => !seenIn([led]).length)?.target ?? true);
          }
        }
        assert.deepEqual(mapper.wiring().digits, six.digits);
      });
    }

    it("drops a miscounted digit at the reader's right", () => {
      const mapper = new Mapper(findChip("SM1628"), [{ digits: 3 }, { digit: 1, segment: "a" }], true);
      assert.deepEqual(mapper.wiring().digits.map(Object.keys), [["a"], []]);
    });
  });
});
