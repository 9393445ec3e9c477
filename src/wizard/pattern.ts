/** The regular layout of a board: one line for each digit, and a crossing line for each segment. */
import type { Segment } from "../board/digit";
import type { Led } from "../chip/leds";
import { isBar, isSegment, type SegmentTarget } from "../board/target";
import type { Finding } from "./findings";

/** An index into an LED: 0 for grids, 1 for SEG lines. */
export type Axis = 0 | 1;
export const otherAxis = (axis: Axis): Axis => (axis ? 0 : 1);

export interface Pattern {
  /** 0 on a common-cathode board, 1 on a common-anode one. */
  readonly digitAxis: Axis;
  readonly digitLines: ReadonlyMap<number, number>;
  readonly segmentLines: ReadonlyMap<Segment, number>;
  /** The LEDs of bars that do not fit this pattern. */
  readonly outliers: readonly Led[];
}

/** An answer as a vote for the lines of its digit and its segment. A repeated answer weighs more. */
type Vote = SegmentTarget & { led: Led; weight: number };

/** A pattern still holds with this share of the bars as outliers, and always with a single one. */
const MOST_OUTLIERS = 0.25;

/** Gives each digit, or each segment, a line of its own. The pairs with the most votes go first. */
function assignLines<T>(votes: readonly Vote[], nameOf: (vote: Vote) => T, axis: Axis): Map<T, number> {
  const support = (vote: Vote): number =>
    votes.reduce(
      (sum, other) =>
        sum + (nameOf(other) === nameOf(vote) && other.led[axis] === vote.led[axis] ? other.weight : 0),
      0,
    );
  const lines = new Map<T, number>();
  for (const vote of votes.toSorted((a, b) => support(b) - support(a)))
    if (!lines.has(nameOf(vote)) && ![...lines.values()].includes(vote.led[axis]))
      lines.set(nameOf(vote), vote.led[axis]);
  return lines;
}

function patternAlong(digitAxis: Axis, votes: readonly Vote[]): Pattern {
  const segmentAxis = otherAxis(digitAxis);
  const linesOf = (some: readonly Vote[]): [Map<number, number>, Map<Segment, number>] => [
    assignLines(some, ({ digit }) => digit, digitAxis),
    assignLines(some, ({ segment }) => segment, segmentAxis),
  ];
  const bars = votes.filter(isBar);
  const [digits, segments] = linesOf(bars);
  const fitting = bars.filter(
    ({ led, digit, segment }) =>
      digits.get(digit) === led[digitAxis] && segments.get(segment) === led[segmentAxis],
  );
  // Again without the outliers: an answer with a wrong digit is no evidence for its segment's line either.
  const [digitLines, segmentLines] = linesOf(fitting);
  // Points are often wired apart, which says nothing against the pattern of the bars.
  const point = votes.find(
    ({ led, digit, segment }) => segment === "dp" && digitLines.get(digit) === led[digitAxis],
  );
  if (point && ![...segmentLines.values()].includes(point.led[segmentAxis]))
    segmentLines.set("dp", point.led[segmentAxis]);
  return {
    digitAxis,
    digitLines,
    segmentLines,
    outliers: bars.filter((bar) => !fitting.includes(bar)).map(({ led }) => led),
  };
}

/** The patterns that fit best: common cathode and common anode at first, then one of them, or none on an irregular board. */
export function patternsFitting(findings: readonly (Finding & { times: number })[]): Pattern[] {
  const votes = findings.flatMap(({ led, target, times }) =>
    isSegment(target) ? [{ led, ...target, weight: Math.max(times, 1) }] : [],
  );
  const patterns = ([0, 1] as const).map((axis) => patternAlong(axis, votes));
  const fewest = Math.min(...patterns.map(({ outliers }) => outliers.length));
  const allowed = Math.max(1, MOST_OUTLIERS * votes.filter(isBar).length);
  return patterns.filter(({ outliers }) => outliers.length === fewest && fewest <= allowed);
}

export const ledAt = ({ digitAxis }: Pattern, digitLine: number, segmentLine: number): Led =>
  digitAxis === 0 ? [digitLine, segmentLine] : [segmentLine, digitLine];

/** The LED of every segment, if the pattern holds for all digits. */
export const predict = (pattern: Pattern): Finding[] =>
  [...pattern.digitLines].flatMap(([digit, digitLine]) =>
    [...pattern.segmentLines].map(([segment, segmentLine]) => ({
      led: ledAt(pattern, digitLine, segmentLine),
      target: { digit, segment },
    })),
  );
