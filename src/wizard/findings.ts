/** Converts between a wiring and a flat list of what each LED lights. */
import { type Digit, SEGMENTS } from "../board/digit";
import type { Wiring } from "../board/wiring";
import type { Key } from "../chip/keys";
import type { Led } from "../chip/leds";
import { foldName, range } from "../input";
import { isSegment, type Target } from "../board/target";

/** This LED lights this segment or icon. */
export interface Finding {
  readonly led: Led;
  readonly target: Target;
}

export function wiringOf(
  digitCount: number,
  findings: readonly Finding[],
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
  return { digits, indicators, keys };
}

export const findingsOf = ({ digits, indicators }: Wiring): Finding[] => [
  ...digits.flatMap((leds, digit) =>
    SEGMENTS.flatMap((segment) => (leds[segment] ?? []).map((led) => ({ led, target: { digit, segment } }))),
  ),
  ...[...indicators].flatMap(([icon, leds]) => leds.map((led) => ({ led, target: { icon } }))),
];
