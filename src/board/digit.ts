/** One digit of a board: which LEDs are its segments, and how a cell lights them. */
import { isSet, type Led, setLeds } from "../chip/leds";
import { COLON, DP } from "./cells";

/** In the order of a cell's bits. */
export const SEGMENTS = ["a", "b", "c", "d", "e", "f", "g", "dp", "colon"] as const;
export type Segment = (typeof SEGMENTS)[number];
export type Digit = Partial<Record<Segment, readonly Led[]>>;

/** The digits as a reader sees them upside down. The point and colon that follow a digit are then its neighbour's. */
export function flipDigits(digits: readonly Digit[]): Digit[] {
  return [...digits].reverse().map(({ a, b, c, d, e, f, g }, index, all) => {
    const { dp, colon } = all[index + 1] ?? {};
    return { a: d, b: e, c: f, d: a, e: b, f: c, g, dp, colon };
  });
}

/** The cell bits that a digit has LEDs for: its entry in a `Field`. */
export const fieldBitsOf = (digit: Digit): number =>
  SEGMENTS.reduce((bits, name, bit) => bits | (digit[name] ? 1 << bit : 0), 0);

/** Sets the LEDs of a cell in `ram`. A digit with no colon shows its point instead. */
export function paintCell(ram: number[], digit: Digit, cell: number): void {
  let bits = cell & COLON && !digit.colon ? cell | DP : cell;
  for (let bit = 0; bits; bit++, bits >>= 1) {
    const leds = bits & 1 && digit[SEGMENTS[bit]!];
    if (leds) setLeds(ram, leds);
  }
}

/** The cell that a digit's LEDs make in `ram`. */
export const readCell = (ram: readonly number[], digit: Digit): number =>
  SEGMENTS.reduce(
    (cell, name, bit) => (digit[name]?.some((led) => isSet(ram, led)) ? cell | (1 << bit) : cell),
    0,
  );
