/** Which preset the answers so far point to. */
import { isMiddleBar } from "../board/digit";
import { type Preset, PRESETS, presetWiring } from "../board/presets";
import { modeFor, sameLed } from "../chip/leds";
import { type Chip, findChip } from "../chip/variants";
import { isInnerSegment, isSegment, sameTarget, type Target } from "../board/target";
import { type Finding, findingsOf } from "./findings";
import type { Observation } from "./evidence";

/** This many lit LEDs must match a preset before it is offered, and more again after each refusal. */
const MATCHES_NEEDED = 3;
/** A refusal may be a mistake, so a preset may be offered once more. */
const MOST_OFFERS = 2;

function agrees(said: Target | null, meant: Target | null): boolean {
  // Users give icons names of their own, and click either half for a whole middle bar.
  if (!said || !meant) return said === meant;
  if (!isSegment(said) || !isSegment(meant)) return isSegment(said) === isSegment(meant);
  return sameTarget(isMiddleBar(said.segment) ? { ...said, segment: "g" } : said, meant);
}

const hasInnerSegment = (list: readonly { target: Target | null }[]): boolean =>
  list.some(({ target }) => isInnerSegment(target));

/** A board is sold with other chips of the same pins, but never with one of another wire. */
const mayCarry = (preset: Preset, chip: Chip): boolean =>
  !preset.chip || findChip(preset.chip).wires === chip.wires;

export class PresetMatch {
  /** Those with the most LEDs come first: a user notices an icon that fails to light, but not one that is never tried. */
  private readonly candidates: { preset: Preset; guess: Finding[]; offers: number; matchesNeeded: number }[];

  constructor(chip: Chip) {
    this.candidates = PRESETS.filter((preset) => preset.id !== "demo" && mayCarry(preset, chip))
      .map((preset) => ({ ...preset, wiring: presetWiring(preset, chip) }))
      .map((preset) => ({
        preset,
        guess: findingsOf(preset.wiring),
        offers: 0,
        matchesNeeded: MATCHES_NEEDED,
      }))
      .filter(({ guess }) =>
        modeFor(
          chip,
          guess.map(({ led }) => led),
        ),
      )
      .sort((a, b) => b.guess.length - a.guess.length || Number(!a.preset.credit) - Number(!b.preset.credit));
  }

  /** The preset to offer now, if any; it then counts as offered. One mismatch, or a wrong digit count, is forgiven. */
  next(
    observations: readonly Observation[],
    digitCount: number,
  ): { preset: Preset; guess: Finding[] } | undefined {
    const scored = this.candidates.flatMap((candidate) => {
      const { preset, guess, offers, matchesNeeded } = candidate;
      // Fourteen segments begin like seven, so an earlier offer would cost seven-segment boards an answer.
      if (hasInnerSegment(guess) && !hasInnerSegment(observations)) return [];
      const mismatches = observations.filter(
        ({ led, target }) => !agrees(target, guess.find((one) => sameLed(one.led, led))?.target ?? null),
      );
      const agreeing = observations.filter((one) => one.target && !mismatches.includes(one)).length;
      const miscounted = preset.wiring.digits.length !== digitCount;
      const doubts = mismatches.reduce((sum, { times }) => sum + (times === 1 ? 1 : 2), Number(miscounted));
      // Generic presets fit too many boards to be forgiven anything, and one with only digits must have the right count.
      const named = preset.wiring.indicators.size + preset.wiring.keys.size > 0;
      const eligible =
        preset.credit && (named || !miscounted) ? doubts <= 1 && offers < MOST_OFFERS : !doubts && !offers;
      return eligible && agreeing >= matchesNeeded + doubts ? [{ candidate, doubts, agreeing }] : [];
    });
    const [best] = scored.sort((a, b) => a.doubts - b.doubts);
    if (!best) return undefined;
    best.candidate.offers++;
    best.candidate.matchesNeeded = best.agreeing + MATCHES_NEEDED - 1;
    return best.candidate;
  }
}
