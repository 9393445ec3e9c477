/** What the mapping wizard asks, and what the user can answer. */
import type { Led } from "../chip/leds";
import type { Segment } from "../board/wiring";

export interface SegmentTarget {
  /** From 0, on the left. */
  readonly digit: number;
  readonly segment: Segment;
}
export type Target = SegmentTarget | { readonly icon: string };

export const isSegment = (target: Target): target is SegmentTarget => "segment" in target;

export interface Finding {
  readonly led: Led;
  readonly target: Target;
}

/** The panel shows a question's frames in turn, again and again. One mode can drive each frame. */
export type Question =
  /** Everything is lit: how many digits are there? A number. */
  | { readonly kind: "count"; readonly frames: readonly Led[][] }
  /** One LED is lit: what is it? A target, or null for nothing. */
  | { readonly kind: "one"; readonly frames: readonly Led[][] }
  /** Does anything light? True or false. */
  | { readonly kind: "any"; readonly frames: readonly Led[][] }
  /** Does the panel show what `guess` predicts, in every frame? True or false. */
  | { readonly kind: "confirm"; readonly frames: readonly Led[][]; readonly guess: readonly Finding[] };

export type Answer = number | Target | null | boolean;
