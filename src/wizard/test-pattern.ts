import { NUMERALS } from "../board/cells";
import { BASIC_SEGMENTS, isInner, isMiddleBar, oppositeOf, type Segment } from "../board/digit";
import { drives, type Led } from "../chip/leds";
import type { Chip } from "../chip/variants";
import { range } from "../input";
import { isBar, sameTarget, type SegmentTarget } from "../board/target";
import type { Finding } from "./findings";

function isInNumeral(numeral: number, segment: Segment): boolean {
  const bit = BASIC_SEGMENTS.findIndex((name) => name === (isMiddleBar(segment) ? "g" : segment));
  return bit >= 0 && (NUMERALS[numeral % NUMERALS.length]! & (1 << bit)) !== 0;
}

/**
 * Frames that show whether findings are right. The digits count, each one ahead of its left neighbour, so that no
 * two segments light alike; points and icons come one at a time. The inner segments of fourteen follow, one on each digit.
 * With `flip`, the numerals are upright on a board that is upside down.
 */
export function testFrames(findings: readonly Finding[], flip = false): Led[][] {
  const bars = findings.flatMap(({ led, target }) => (isBar(target) ? [{ led, ...target }] : []));
  const marks = findings.filter(({ target }) => !isBar(target)).map(({ led }) => led);
  const lastDigit = Math.max(...bars.map(({ digit }) => digit));
  const counts = ({ digit, segment }: SegmentTarget, step: number): boolean =>
    flip ? isInNumeral(lastDigit - digit + step, oppositeOf(segment)) : isInNumeral(digit + step, segment);
  const counting = range(Math.max(bars.length ? NUMERALS.length : 0, marks.length)).map((step) => [
    ...bars.filter((bar) => counts(bar, step)).map(({ led }) => led),
    ...(marks.length ? [marks[step % marks.length]!] : []),
  ]);
  const inner = [...new Set(bars.map(({ segment }) => segment))].filter(isInner);
  const innerFrames = inner.map((_, step) =>
    bars
      .filter(({ digit, segment }) => segment === inner[(digit + step) % inner.length])
      .map(({ led }) => led),
  );
  // Where two LEDs were given for one bar, each also lights alone: together, the right one would hide the wrong one.
  const doubled = bars.filter((bar) => bars.some((other) => other !== bar && sameTarget(other, bar)));
  return [...counting, ...innerFrames, ...doubled.map(({ led }) => [led])];
}

/** These LEDs, in as few frames as the chip's modes allow. */
export function groupFrames(chip: Chip, leds: readonly Led[]): Led[][] {
  const frames: Led[][] = [];
  for (let rest = leds; rest.length;) {
    const mode = chip.modes.findLast((candidate) => drives(candidate, rest[0]!))!;
    frames.push(rest.filter((led) => drives(mode, led)));
    rest = rest.filter((led) => !drives(mode, led));
  }
  return frames;
}
