const { isDeepStrictEqual } = require("node:util");
const { Mapper } = require("../../dist/src/wizard/mapper");
const { startDevice } = require("./device");

const sorted = (things) => [...new Set(things.map((thing) => JSON.stringify(thing)))].sort();

/** What a person sees on a board when these LEDs shine. */
function sightOf(wiring, lit) {
  const shines = (leds) => leds.some(([grid, seg]) => lit.some((led) => led[0] === grid && led[1] === seg));
  return [
    ...wiring.digits.flatMap((segments, digit) =>
      Object.keys(segments)
        .filter((segment) => shines(segments[segment]))
        .map((segment) => ({ digit, segment })),
    ),
    ...[...wiring.indicators].filter(([, leds]) => shines(leds)).map(([icon]) => ({ icon })),
  ];
}

/** Answers from sight alone: `look` lights a frame on the emulated chip and says what shines. */
function answerTo(question, wiring, look) {
  const { kind, frames } = question;
  if (kind === "count") return new Set(look(frames[0]).flatMap(({ digit }) => digit ?? [])).size;
  if (kind === "one") return look(frames[0])[0] ?? null;
  if (kind === "any") return frames.some((frame) => look(frame).length > 0);
  return frames.every((frame) => {
    const drawn = question.guess.filter(({ led }) => frame.includes(led)).map(({ target }) => target);
    return isDeepStrictEqual(sorted(look(frame)), sorted(drawn));
  });
}

/** Maps a hidden board. Returns the mapper, with its wiring and answers. */
function mapBoard(chip, wiring) {
  const { device, emulator } = startDevice({ chip, refreshMs: 0 });
  const loan = device.borrow(() => {});
  const look = (leds) => {
    loan.light(leds);
    return sightOf(wiring, emulator.lit);
  };
  const mapper = new Mapper(emulator.chip);
  while (mapper.question) mapper.answer(answerTo(mapper.question, wiring, look));
  device.close();
  return mapper;
}

module.exports = { mapBoard };
