// A user who answers the wizard from sight alone, and may slip.
const { drives, modeFor } = require("../../src/chip/leds");
const { findChip } = require("../../src/chip/variants");
const { Mapper } = require("../../src/wizard/mapper");

const MOST_ANSWERS = 2000;
const SEVEN = ["a", "b", "c", "d", "e", "f", "g", "dp", "colon"];
const FOURTEEN = [...SEVEN.filter((name) => name !== "g"), "g1", "g2", "h", "j", "k", "l", "m", "n"];

/** A seeded source of numbers from 0 to 1. */
function randomOf(seed) {
  let state = Math.imul(seed + 1, 2654435761) >>> 0;
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** What a person sees on a board while the chip shows this frame. */
function sightOf(chip, wiring, frame) {
  const mode = modeFor(chip, frame);
  const lit = new Set(frame.filter((led) => drives(mode, led)).map(String));
  const shines = (leds) => leds.some((led) => lit.has(String(led)));
  return [
    ...wiring.digits.flatMap((segments, digit) =>
      Object.keys(segments)
        .filter((segment) => shines(segments[segment]))
        .map((segment) => ({ digit, segment })),
    ),
    ...[...wiring.indicators].filter(([, leds]) => shines(leds)).map(([icon]) => ({ icon })),
  ];
}

const same = (one, other) => JSON.stringify(one) === JSON.stringify(other);
const without = (targets, others) => targets.filter((target) => !others.some((other) => same(target, other)));
const pick = (items, random) => items[Math.floor(random() * items.length)];

/** On fourteen segments, `g` looks like both halves, and so does a half or an upright that is wired alone. */
function inHalves(targets, all) {
  const lacks = (digit, segment) => !all.some((one) => same(one, { digit, segment }));
  return targets.flatMap((target) => {
    const { digit, segment } = target;
    const pair = segment?.startsWith("g")
      ? ["g1", "g2"]
      : segment === "j" || segment === "m"
        ? ["j", "m"]
        : [];
    const both = segment === "g" || pair.some((name) => lacks(digit, name));
    return both ? pair.map((name) => ({ digit, segment: name })) : [target];
  });
}

/** All that can be clicked in the drawing. */
const targetsOf = ({ digitCount, fourteen }, guess = []) => [
  ...Array.from({ length: digitCount }, (_, digit) =>
    (fourteen ? FOURTEEN : SEVEN).map((segment) => ({ digit, segment })),
  ).flat(),
  ...guess.map(({ target }) => target).filter(({ icon }) => icon),
];

/** They notice a wrong count only when they need a digit that the drawing lacks. */
function rightAnswer({ kind, frames, guess, dead = [], target }, drawing, digits, look, random) {
  if (kind === "count") return { digits };
  if (kind === "any")
    return frames.some((frame) => look(frame).some((seen) => !target || same(seen, target)));
  const drawnIn = (frame) => {
    const drawn = guess.filter(({ led }) => frame.some((other) => same(led, other))).map((one) => one.target);
    return drawing.fourteen ? inHalves(drawn, [...guess.map((one) => one.target), ...dead]) : drawn;
  };
  const wrong =
    kind === "one"
      ? look(frames[0])
      : frames.flatMap((frame) => [
          ...without(look(frame), drawnIn(frame)),
          ...without(drawnIn(frame), look(frame)),
        ]);
  if (kind === "preset") return wrong.length === 0;
  if (wrong.some(({ digit }) => digit >= drawing.digitCount)) return { digits };
  if (kind === "one") return (drawing.fourteen ? pick(wrong, random) : wrong[0]) ?? null;
  const clickable = targetsOf(drawing, guess);
  return (
    wrong.length === 0 ||
    (pick(
      wrong.filter((one) => clickable.some((other) => same(one, other))),
      random,
    ) ??
      false)
  );
}

/** Another button than the right one: each kind of button as likely as each other. */
function wrongAnswer({ kind, guess }, right, drawing, random) {
  if (kind === "any" || kind === "preset") return !right;
  const kinds =
    kind === "count"
      ? [[-2, -1, 1, 2].map((off) => ({ digits: Math.max(right.digits + off, 0) }))]
      : [targetsOf(drawing, guess), ...(kind === "one" ? [[null], [{ icon: "slip" }]] : [[true], [false]])];
  return pick(
    pick(
      kinds.map((answers) => without(answers, [right])).filter(({ length }) => length),
      random,
    ),
    random,
  );
}

/**
 * Maps a hidden board; `slips(index, random)` says which answers go wrong. One who accepts the test pattern by a slip
 * has seen that it is wrong, and resumes the run. Gives the mapper, and all the answers that it took.
 */
function mapBoard(chipName, wiring, { slips = () => false, seed = 0, takesPresets = true } = {}) {
  const [chip, random] = [findChip(chipName), randomOf(seed)];
  const fourteen = wiring.digits.some(({ h }) => h);
  const wired = wiring.digits.flatMap((leds, digit) =>
    Object.keys(leds).map((segment) => ({ digit, segment })),
  );
  const look = (frame) =>
    fourteen ? inHalves(sightOf(chip, wiring, frame), wired) : sightOf(chip, wiring, frame);
  const mapper = new Mapper(chip);
  const asked = [];
  while (mapper.question) {
    if (asked.length > MOST_ANSWERS) throw new Error("The wizard does not end");
    const { question, survey } = mapper;
    const drawing = { digitCount: survey.digitCount, fourteen };
    const right =
      (takesPresets || question.kind !== "preset") &&
      rightAnswer(question, drawing, wiring.digits.length, look, random);
    const answer = slips(asked.length, random) ? wrongAnswer(question, right, drawing, random) : right;
    asked.push(question);
    if (question.kind === "test" && answer === true && right !== true) continue;
    mapper.answer(answer);
  }
  return { mapper, asked, answers: asked.length };
}

module.exports = { mapBoard, randomOf, sightOf };
