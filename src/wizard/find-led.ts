import { type Led, modeFor, sameLed } from "../chip/leds";
import type { Chip } from "../chip/variants";
import { sameTarget, type Target } from "../board/target";
import type { Wiring } from "../board/wiring";
import { everyLedOf } from "./evidence";
import { findingsOf } from "./findings";
import type { Conversation } from "./questions";
import { groupFrames } from "./test-pattern";

/** Finds the LED behind one segment or icon, by binary search. Returns undefined if there is none, or an answer was wrong. */
export function* findLed(
  chip: Chip,
  target: Target,
  candidates: readonly Led[],
): Conversation<Led | undefined> {
  function* lights(leds: readonly Led[]): Conversation<boolean> {
    return leds.length > 0 && (yield { kind: "any", target, frames: groupFrames(chip, leds) }) === true;
  }
  let suspects = candidates;
  let seenLit = yield* lights(suspects);
  if (!seenLit) return undefined;
  while (suspects.length > 1) {
    const half = suspects.slice(0, suspects.length >> 1);
    seenLit = yield* lights(half);
    suspects = seenLit ? half : suspects.slice(half.length);
  }
  return seenLit || (yield* lights(suspects)) ? suspects[0] : undefined;
}

/** Finds every LED behind a segment or icon. Those that the wiring gives it are tried first, one by one. */
export function* findAllLeds(chip: Chip, wiring: Wiring, target: Target): Conversation<Led[]> {
  const findings = findingsOf(wiring);
  const own = findings.filter((one) => sameTarget(one.target, target)).map(({ led }) => led);
  const others = findings.filter((one) => !sameTarget(one.target, target)).map(({ led }) => led);
  const found: Led[] = [];
  for (const led of own) if (yield* findLed(chip, target, [led])) found.push(led);
  for (;;) {
    const rest = everyLedOf(chip).filter(
      (led) =>
        ![...own, ...found].some((tried) => sameLed(tried, led)) && modeFor(chip, [...others, ...found, led]),
    );
    const next = yield* findLed(chip, target, rest);
    if (!next) return found;
    found.push(next);
  }
}
