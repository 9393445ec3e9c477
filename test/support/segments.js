// Expected segment bytes: the digits, minus and degree are the contract's; the letters are the customary shapes.
// prettier-ignore
const SHAPES = {
  0: 0x3f, 1: 0x06, 2: 0x5b, 3: 0x4f, 4: 0x66, 5: 0x6d, 6: 0x7d, 7: 0x07, 8: 0x7f, 9: 0x6f, "-": 0x40, "°": 0x63, _: 0,
  A: 0x77, b: 0x7c, C: 0x39, d: 0x5e, E: 0x79, F: 0x71, H: 0x76, h: 0x74, L: 0x38, n: 0x54, O: 0x3f, P: 0x73, r: 0x50, u: 0x1c,
};

/** "21.5_" as bytes: `_` is a blank digit, and `.` lights the point of the digit before it. */
const bytesOf = (text) => text.match(/[^.]\.?/g).map(([shape, point]) => SHAPES[shape] | (point ? 0x80 : 0));

module.exports = { bytesOf, SHAPES };
