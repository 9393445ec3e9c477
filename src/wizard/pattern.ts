/** The regular layout of a board: one line for each digit, and a crossing line for each segment. */
import type { Led } from "../chip/leds";
import type { Segment } from "../board/wiring";
import { type Finding, isSegment } from "./answers";

/** An index into an LED: 0 for grids, 1 for SEG lines. */
export type Axis = 0 | 1;
export const otherAxis = (axis: Axis): Axis => (axis ? 0 : 1);

export interface Pattern {
  /** 0 on a common-cathode board, 1 on a common-anode one. */
  readonly digitAxis: Axis;
  readonly digitLines: ReadonlyMap<number, number>;
  readonly segmentLines: ReadonlyMap<Segment, number>;
}

export const isBar = (segment: Segment): boolean => segment !== "dp" && segment !== "colon";

/** Records `name` on `line`, unless either is paired with something else. */
function pair<T>(lines: Map<T, number>, name: T, line: number): boolean {
  if (lines.has(name) ? lines.get(name) !== line : [...lines.values()].includes(line)) return false;
  lines.set(name, line);
  return true;
}

function patternAlong(digitAxis: Axis, findings: readonly Finding[]): Pattern | undefined {
  const digitLines = new Map<number, number>();
  const segmentLines = new Map<Segment, number>();
  const segments = findings.flatMap(({ led, target }) => (isSegment(target) ? [{ led, ...target }] : []));
  for (const { led, digit, segment } of segments.filter((found) => isBar(found.segment))) {
    if (!pair(digitLines, digit, led[digitAxis]) || !pair(segmentLines, segment, led[otherAxis(digitAxis)]))
      return undefined;
  }
  // Points are often wired apart, which says nothing against the pattern of the bars.
  const point = segments.find(
    ({ led, digit, segment }) => segment === "dp" && digitLines.get(digit) === led[digitAxis],
  );
  if (point) pair(segmentLines, "dp", point.led[otherAxis(digitAxis)]);
  return { digitAxis, digitLines, segmentLines };
}

/** The layouts that fit the findings: both at first, then one, and none on an irregular board. */
export const patternsFitting = (findings: readonly Finding[]): Pattern[] =>
  ([0, 1] as const).flatMap((axis) => patternAlong(axis, findings) ?? []);

/** Every segment that the pattern places. */
export const predict = ({ digitAxis, digitLines, segmentLines }: Pattern): Finding[] =>
  [...digitLines].flatMap(([digit, digitLine]) =>
    [...segmentLines].map(([segment, segmentLine]) => {
      const led: Led = digitAxis === 0 ? [digitLine, segmentLine] : [segmentLine, digitLine];
      return { led, target: { digit, segment } };
    }),
  );
