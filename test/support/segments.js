// Expected segment bytes: the digits, minus and degree are the contract's; the letters are the customary shapes.
// prettier-ignore
const SHAPES = {
  0: 0x3f, 1: 0x06, 2: 0x5b, 3: 0x4f, 4: 0x66, 5: 0x6d, 6: 0x7d, 7: 0x07, 8: 0x7f, 9: 0x6f, "-": 0x40, "°": 0x63, _: 0,
  A: 0x77, b: 0x7c, C: 0x39, d: 0x5e, E: 0x79, F: 0x71, H: 0x76, h: 0x74, L: 0x38, n: 0x54, O: 0x3f, P: 0x73, r: 0x50, u: 0x1c,
};

/** "21.5_" as bytes: `_` is a blank digit, and `.` lights the point of the digit before it. */
const bytesOf = (text) => text.match(/[^.]\.?/g).map(([shape, point]) => SHAPES[shape] | (point ? 0x80 : 0));

/** The segments of each kind of digit. Those joined by `+` share an LED. */
const FOURTEEN_SEGMENT_KINDS = Object.fromEntries(
  Object.entries({
    full: "g1 g2 h j k l m n",
    oneMiddleBar: "g h j k l m n",
    joinedUprights: "g1 g2 h j+m k l n",
    joinedByOneName: "g1 g2 h j k l n",
    bothJoined: "g1+g2 h j+m k l n",
    seven: "g",
  }).map(([kind, inner]) => [kind, `a b c d e f ${inner}`.split(" ")]),
);

/** A TM1638 board of up to four digits, each on two grids, since no chip has fourteen SEG lines. */
const wideBoard = (kinds) => ({
  digits: kinds.map((segments, digit) =>
    Object.fromEntries(
      segments.flatMap((names, index) =>
        names.split("+").map((name) => [name, [2 * digit + 1 + (index >> 3), (index & 7) + 1]]),
      ),
    ),
  ),
});

module.exports = { bytesOf, FOURTEEN_SEGMENT_KINDS, SHAPES, wideBoard };
