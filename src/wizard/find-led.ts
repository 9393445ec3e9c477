import type { Led } from "../chip/leds";
import type { Chip } from "../chip/variants";
import type { Target } from "../board/target";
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
