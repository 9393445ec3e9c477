/** One digit of a board: which LEDs are its segments, and how a cell lights them. */
import { isSet, type Led, maskOf, type Picture, sameLed, setLeds, wordOf } from "../chip/leds";
import { BARS, COLON, DP, MINUS } from "./cells";
import {
  INNER_SEGMENTS,
  JOINED_UPRIGHTS,
  ONE_MIDDLE_BAR,
  shapeOf,
  shapeOn,
  toSevenSegments,
} from "./fourteen-segments";

const SEVEN_BARS = ["a", "b", "c", "d", "e", "f", "g"] as const;
/** The segments of a seven-segment digit, in the order of a cell's low bits. */
export const BASIC_SEGMENTS = [...SEVEN_BARS, "dp", "colon"] as const;
export const SEGMENTS = [...SEVEN_BARS, ...INNER_SEGMENTS, "dp", "colon"] as const;
export type Segment = (typeof SEGMENTS)[number];
/** A segment with an empty list is dead, which keeps its twin from being taken for both. */
export type Digit = Partial<Record<Segment, readonly Led[]>>;

export const isInner = (segment: Segment): boolean => INNER_SEGMENTS.some((inner) => inner === segment);

export const isMiddleBar = (segment: Segment): boolean => segment.startsWith("g");

/** The segments that many boards join: the uprights, and the halves of the middle bar. */
export const TWINS: Partial<Record<Segment, Segment>> = { j: "m", m: "j", g1: "g2", g2: "g1" };

export const hasWiredTwin = (digit: Digit, segment: Segment): boolean =>
  TWINS[segment] !== undefined && Boolean(digit[TWINS[segment]]?.length);

/** Leaves out each dead segment that has no wired twin, as only a twin needs the mark. */
export const withoutIdleMarks = (digit: Digit): Digit =>
  Object.fromEntries(
    Object.entries(digit).filter(([name, leds]) => leds.length || hasWiredTwin(digit, name as Segment)),
  );

// Spelled out, since every digit of every write comes through here.
export const isFourteenSegment = ({ g1, g2, h, j, k, l, m, n }: Digit): boolean =>
  (g1 ?? g2 ?? h ?? j ?? k ?? l ?? m ?? n) !== undefined;

/** Whether two segments can light one without the other. */
const wiredApart = (one?: readonly Led[], other?: readonly Led[]): boolean =>
  one !== undefined && other !== undefined && !one.some((led) => other.some((twin) => sameLed(led, twin)));

/** All that a segment's LED lights. A half of the middle bar, or an upright, that is wired alone is taken for both. */
export function segmentsLitBy(digit: Digit, segment: Segment): Segment[] {
  if (segment === "g" || (isMiddleBar(segment) && !wiredApart(digit.g1, digit.g2))) return ["g", "g1", "g2"];
  if ((segment === "j" || segment === "m") && !wiredApart(digit.j, digit.m)) return ["j", "m"];
  return [segment];
}

const OPPOSITES: readonly (readonly Segment[])[] = [
  ["a", "d"],
  ["b", "e"],
  ["c", "f"],
  ["g1", "g2"],
  ["h", "l"],
  ["j", "m"],
  ["k", "n"],
];

/** What a segment looks like upside down. */
export const oppositeOf = (segment: Segment): Segment =>
  OPPOSITES.find((pair) => pair.includes(segment))?.find((other) => other !== segment) ?? segment;

/** The digits as a reader sees them upside down. The point and colon that follow a digit are then its neighbour's. */
export function flipDigits(digits: readonly Digit[]): Digit[] {
  return digits.toReversed().map((digit, index, all) => {
    const { dp, colon } = all[index + 1] ?? {};
    const turned = Object.entries(digit).map(([name, leds]) => [oppositeOf(name as Segment), leds] as const);
    return { ...Object.fromEntries(turned), dp, colon };
  });
}

/** A fourteen-segment digit's bars, each with the shape that its LEDs light, and its entry in a `Field`. */
interface Bars {
  readonly bars: readonly { leds: readonly Led[]; shape: number }[];
  readonly has: number;
}
const barsOfDigits = new WeakMap<Digit, Bars>();

function barsOf(digit: Digit): Bars {
  if (!barsOfDigits.has(digit)) {
    const bars = [...SEVEN_BARS, ...INNER_SEGMENTS].flatMap((name) =>
      digit[name]?.length ? { leds: digit[name], shape: shapeOf(segmentsLitBy(digit, name).join("")) } : [],
    );
    const has =
      bars.reduce((all, { shape }) => all | shape, 0) |
      (wiredApart(digit.g1, digit.g2) ? 0 : ONE_MIDDLE_BAR) |
      (wiredApart(digit.j, digit.m) ? 0 : JOINED_UPRIGHTS);
    barsOfDigits.set(digit, { bars, has });
  }
  return barsOfDigits.get(digit)!;
}

/** The cell bits that a digit has LEDs for: its entry in a `Field`. */
export function fieldBitsOf(digit: Digit): number {
  const basic = BASIC_SEGMENTS.reduce((bits, name, bit) => bits | (digit[name] ? 1 << bit : 0), 0);
  return isFourteenSegment(digit) ? basic | barsOf(digit).has | (digit.g1 || digit.g2 ? MINUS : 0) : basic;
}

export type Painter = (picture: Picture, cell: number) => void;

/** Makes the function that sets a cell's LEDs in a picture. Each write calls it, so the LEDs are looked up here, once. */
export function painterOf(digit: Digit): Painter {
  const fourteen = isFourteenSegment(digit) && barsOf(digit);
  const basic = BASIC_SEGMENTS.flatMap((name, bit) => {
    // A digit with no colon shows its point instead.
    const bits = name === "dp" && !digit.colon ? DP | COLON : 1 << bit;
    const leds = fourteen && bits & BARS ? [] : (digit[name] ?? []);
    return leds.map((led) => ({ bits, word: wordOf(led), mask: maskOf(led) }));
  });
  return (picture, cell) => {
    for (let index = 0; index < basic.length; index++) {
      const led = basic[index]!;
      if (cell & led.bits) picture[led.word]! |= led.mask;
    }
    if (!fourteen) return;
    const wanted = shapeOn(cell, fourteen.has);
    for (const { leds, shape } of fourteen.bars) if ((wanted & shape) === shape) setLeds(picture, leds);
  };
}

/** The cell that a digit's LEDs make in a picture. */
export function readCell(picture: Readonly<Picture>, digit: Digit): number {
  const isLit = (leds: readonly Led[] = []): boolean => leds.some((led) => isSet(picture, led));
  const basic = BASIC_SEGMENTS.reduce(
    (cell, name, bit) => (isLit(digit[name]) ? cell | (1 << bit) : cell),
    0,
  );
  if (!isFourteenSegment(digit)) return basic;
  const lit = barsOf(digit).bars.reduce((all, { leds, shape }) => (isLit(leds) ? all | shape : all), 0);
  return basic | lit | toSevenSegments(lit);
}
