/**
 * Shapes of fourteen segments, as the high bits of a cell or of a `Field` entry.
 *
 *      --a--
 *     f\ j /b     h and k are the upper diagonals,
 *      g1 g2      n and l the lower ones.
 *     e/ m \c
 *      --d--
 */
import { BARS, MINUS } from "./cells";

/** What a fourteen-segment digit has beyond `a` to `g`. */
export const INNER_SEGMENTS = ["g1", "g2", "h", "j", "k", "l", "m", "n"] as const;

const BIT_ORDER = [..."abcdef", ...INNER_SEGMENTS];
/** The bit above a cell's `POINT`. */
const FIRST_BIT = 10;

/** Segment letters such as "efg1kl" as a shape. `g` is both halves of the middle bar. */
export function shapeOf(letters: string): number {
  const halved = letters.replace(/g(?![12])/g, "g1g2");
  return BIT_ORDER.reduce(
    (shape, name, bit) => (halved.includes(name) ? shape | (1 << (FIRST_BIT + bit)) : shape),
    0,
  );
}

export const FOURTEEN_BARS = shapeOf(BIT_ORDER.join(""));
const OUTLINE = shapeOf("abcdef");
const MIDDLE = shapeOf("g");
const UPRIGHTS = shapeOf("jm");

/** In a `Field` entry: the halves of the digit's middle bar, or its uprights, can only light together. */
export const ONE_MIDDLE_BAR = 1 << (FIRST_BIT + BIT_ORDER.length);
export const JOINED_UPRIGHTS = ONE_MIDDLE_BAR << 1;

/** Letters that a whole bar in place of a half would spoil (G would be a 6), and the shapes that show instead. */
const SUBSTITUTES = new Map(
  Object.entries({ acdefg2: "acdef", efg1kl: "efkl", hkm: "bcdfg", cegm: "aceg" }).map(
    ([shape, substitute]) => [shapeOf(shape), shapeOf(substitute)],
  ),
);

const fromSevenSegments = (cell: number): number =>
  ((cell << FIRST_BIT) & OUTLINE) | (cell & MINUS ? MIDDLE : 0);

/** The part of a shape that seven segments have, as a cell's low bits. */
export const toSevenSegments = (shape: number): number =>
  ((shape & OUTLINE) >> FIRST_BIT) | (shape & MIDDLE ? MINUS : 0);

/** The shape that a cell takes on a digit of either kind. `has` is the digit's entry in a `Field`. */
export function shapeOn(cell: number, has: number): number {
  const shape = cell & FOURTEEN_BARS;
  if (!shape || !(has & FOURTEEN_BARS)) return fromSevenSegments(cell);
  // On a digit that lacks some LEDs, a whole seven-segment letter reads better than a part of this one.
  if (shape & ~has && toSevenSegments(shape) !== (cell & BARS)) return fromSevenSegments(cell);
  const whole =
    shape |
    (has & ONE_MIDDLE_BAR && shape & MIDDLE ? MIDDLE : 0) |
    (has & JOINED_UPRIGHTS && shape & UPRIGHTS ? UPRIGHTS : 0);
  return whole === shape ? shape : (SUBSTITUTES.get(shape) ?? whole);
}
