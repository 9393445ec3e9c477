/** Which preset the answers so far point to. */
import { type Preset, PRESETS, presetWiring } from "../board/presets";
import { modeFor, sameLed } from "../chip/leds";
import type { Chip } from "../chip/variants";
import { type Finding, isSegment, sameTarget, type Target } from "./answers";
import type { Observation } from "./evidence";
import { findingsOf } from "./findings";

/** Lit LEDs that must agree before an offer, and as many more after each refusal. */
const ENOUGH = 3;
/** A refusal may be a slip, so a preset may be offered once more. */
const MOST_OFFERS = 2;

// Users give icons names of their own.
const agrees = (said: Target | null, meant: Target | null): boolean =>
  said && meant && !isSegment(said) && !isSegment(meant) ? true : sameTarget(said, meant);

export class PresetMatch {
  /** The largest first: of two that differ only in their icons, it is the one whose extra LEDs a user can miss. */
  private readonly candidates: { preset: Preset; guess: Finding[]; offers: number; needs: number }[];

  constructor(chip: Chip) {
    this.candidates = PRESETS.filter(({ id }) => id !== "demo")
      .map((preset) => ({ ...preset, wiring: presetWiring(preset, chip) }))
      .map((preset) => ({ preset, guess: findingsOf(preset.wiring), offers: 0, needs: ENOUGH }))
      .filter(({ guess }) =>
        modeFor(
          chip,
          guess.map(({ led }) => led),
        ),
      )
      .sort((a, b) => b.guess.length - a.guess.length || Number(!a.preset.credit) - Number(!b.preset.credit));
  }

  /** One odd answer, or a wrong count, does not rule a preset out. Each call that gives one counts as an offer. */
  next(
    observations: readonly Observation[],
    digitCount: number,
  ): { preset: Preset; guess: Finding[] } | undefined {
    const scored = this.candidates.flatMap((candidate) => {
      const { preset, guess, offers, needs } = candidate;
      const odd = observations.filter(
        ({ led, target }) => !agrees(target, guess.find((one) => sameLed(one.led, led))?.target ?? null),
      );
      const agreeing = observations.filter((one) => one.target && !odd.includes(one)).length;
      const miscounted = preset.wiring.digits.length !== digitCount;
      const doubts = odd.reduce((sum, { times }) => sum + (times === 1 ? 1 : 2), Number(miscounted));
      // A generic one says too little to be worth a doubt, and a bare row of digits is known by its count.
      const named = preset.wiring.indicators.size + preset.wiring.keys.size > 0;
      const open =
        preset.credit && (named || !miscounted) ? doubts <= 1 && offers < MOST_OFFERS : !doubts && !offers;
      return open && agreeing >= needs + doubts ? [{ candidate, doubts, agreeing }] : [];
    });
    const [best] = scored.sort((a, b) => a.doubts - b.doubts);
    if (!best) return undefined;
    best.candidate.offers++;
    best.candidate.needs = best.agreeing + ENOUGH - 1;
    return best.candidate;
  }
}
