import { NUMERALS } from "../board/cells";
import { BASIC_SEGMENTS } from "../board/digit";
import { drives, type Led } from "../chip/leds";
import type { Chip } from "../chip/variants";
import { range } from "../input";
import { isBar, sameTarget } from "../board/target";
import type { Finding } from "./findings";

/**
 * Frames that show whether findings are right. The digits count, each one ahead of its left neighbour, so that no
 * two segments light alike; points and icons come one at a time.
 */
export function testFrames(findings: readonly Finding[]): Led[][] {
  const bars = findings.flatMap(({ led, target }) => (isBar(target) ? [{ led, ...target }] : []));
  const marks = findings.filter(({ target }) => !isBar(target)).map(({ led }) => led);
  const counting = range(Math.max(bars.length ? NUMERALS.length : 0, marks.length)).map((step) => [
    ...bars
      .filter(
        ({ digit, segment }) =>
          NUMERALS[(digit + step) % NUMERALS.length]! &
          (1 << BASIC_SEGMENTS.findIndex((name) => name === segment)),
      )
      .map(({ led }) => led),
    ...(marks.length ? [marks[step % marks.length]!] : []),
  ]);
  // Where two LEDs were given for one bar, each also lights alone: together, the right one would hide the wrong one.
  const doubled = bars.filter((bar) => bars.some((other) => other !== bar && sameTarget(other, bar)));
  return [...counting, ...doubled.map(({ led }) => [led])];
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
