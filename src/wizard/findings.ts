/** Converts between a wiring and a flat list of what each LED lights. */
import { type Digit, SEGMENTS, withoutIdleMarks } from "../board/digit";
import type { Wiring } from "../board/wiring";
import type { Key } from "../chip/keys";
import { type Led, sameLed } from "../chip/leds";
import { foldName, range } from "../input";
import { isSegment, sameTarget, type SegmentTarget, type Target } from "../board/target";

/** This LED lights this segment or icon. */
export interface Finding {
  readonly led: Led;
  readonly target: Target;
}

/** A segment in `dead` is marked so unless a finding lights it. */
export function wiringOf(
  digitCount: number,
  findings: readonly Finding[],
  dead: readonly SegmentTarget[] = [],
  keys: ReadonlyMap<string, Key> = new Map(),
): Wiring {
  const digits = range(digitCount).map((): Digit => ({}));
  const indicators = new Map<string, Led[]>();
  const inRamOrder = findings.toSorted((a, b) => a.led[0] - b.led[0] || a.led[1] - b.led[1]);
  for (const { led, target } of inRamOrder) {
    if (isSegment(target)) {
      const digit = digits[target.digit]!;
      digit[target.segment] = [...(digit[target.segment] ?? []), led];
    } else {
      const name =
        [...indicators.keys()].find((known) => foldName(known) === foldName(target.icon)) ?? target.icon;
      indicators.set(name, [...(indicators.get(name) ?? []), led]);
    }
  }
  for (const { digit, segment } of dead) if (digits[digit]) digits[digit][segment] ??= [];
  return { digits: digits.map(withoutIdleMarks), indicators, keys };
}

export const deadSegmentsOf = ({ digits }: Wiring): SegmentTarget[] =>
  digits.flatMap((leds, digit) =>
    SEGMENTS.filter((segment) => leds[segment]?.length === 0).map((segment) => ({ digit, segment })),
  );

/** What lights in `before`, and no longer does so in `after`. */
export function findingsLost(before: Wiring, after: Wiring): Finding[] {
  const kept = findingsOf(after);
  return findingsOf(before).filter(
    ({ led, target }) => !kept.some((one) => sameLed(one.led, led) && sameTarget(one.target, target)),
  );
}

export const findingsOf = ({ digits, indicators }: Wiring): Finding[] => [
  ...digits.flatMap((leds, digit) =>
    SEGMENTS.flatMap((segment) => (leds[segment] ?? []).map((led) => ({ led, target: { digit, segment } }))),
  ),
  ...[...indicators].flatMap(([icon, leds]) => leds.map((led) => ({ led, target: { icon } }))),
];
