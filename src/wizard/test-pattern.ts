import type { Led } from "../chip/leds";
import { range } from "../input";
import { NUMERALS } from "../board/cells";
import { SEGMENTS } from "../board/wiring";
import { type Finding, isSegment } from "./answers";
import { isBar } from "./pattern";

/**
 * Frames that show whether findings are right. The digits count, each one ahead of its left neighbour, so that no
 * two segments light alike; points and icons come one at a time.
 */
export function testFrames(findings: readonly Finding[]): Led[][] {
  const bars = findings.flatMap(({ led, target }) =>
    isSegment(target) && isBar(target.segment) ? [{ led, ...target }] : [],
  );
  const marks = findings.map(({ led }) => led).filter((led) => !bars.some((bar) => bar.led === led));
  return range(Math.max(bars.length ? NUMERALS.length : 1, marks.length)).map((step) => [
    ...bars
      .filter(
        ({ digit, segment }) =>
          NUMERALS[(digit + step) % NUMERALS.length]! & (1 << SEGMENTS.indexOf(segment)),
      )
      .map(({ led }) => led),
    ...(marks.length ? [marks[step % marks.length]!] : []),
  ]);
}
