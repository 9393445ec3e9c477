const fc = require("fast-check");

const SEGMENTS = ["a", "b", "c", "d", "e", "f", "g", "dp"];
const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);
/** From the datasheet: each further grid costs the highest segment. */
const segsOf = (grids) => [...upTo(10), ...[12, 13, 14].slice(0, 7 - grids)];
const shuffled = (items) => fc.shuffledSubarray(items, { minLength: items.length });

/** Any LED may be any segment, with no pattern at all. */
const scrambledWiring = fc
  .integer({ min: 4, max: 7 })
  .chain((grids) =>
    fc.tuple(
      shuffled(upTo(grids).flatMap((grid) => segsOf(grids).map((seg) => [grid, seg]))),
      fc.integer({ min: 1, max: 5 }),
      fc.integer({ min: 0, max: 6 }),
      fc.boolean(),
    ),
  )
  .map(([shuffledLeds, digitCount, iconCount, points]) => {
    const leds = [...shuffledLeds];
    return {
      digits: upTo(digitCount).map(() =>
        Object.fromEntries(SEGMENTS.slice(0, points ? 8 : 7).map((name) => [name, leds.pop()])),
      ),
      indicators: Object.fromEntries(upTo(iconCount).map((index) => [`icon${index}`, leds.pop()])),
    };
  });

/** Four digits on neighbouring lines and their segments on others, both in any order. */
const regularWiring = fc
  .record({
    anode: fc.boolean(),
    points: fc.boolean(),
    skip: fc.integer({ min: 0, max: 3 }),
    digits: shuffled(upTo(4)),
    lines: shuffled(upTo(8)),
  })
  .map(({ anode, points, skip, digits, lines }) => {
    const used = points && !anode ? lines : lines.filter((line) => line < 8);
    return {
      digits: digits.map((digit) =>
        Object.fromEntries(
          used.map((line, bit) => [SEGMENTS[bit], anode ? [line, digit + skip] : [digit + skip, line]]),
        ),
      ),
    };
  });

module.exports = { SEGMENTS, regularWiring, scrambledWiring, segsOf, upTo };
