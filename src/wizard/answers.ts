/** What the mapping wizard asks, and what the user can answer. */
import type { Preset } from "../board/presets";
import type { Segment } from "../board/digit";
import type { Led } from "../chip/leds";
import { foldName } from "../input";

export interface SegmentTarget {
  /** From 0, on the left. */
  readonly digit: number;
  readonly segment: Segment;
}
export type Target = SegmentTarget | { readonly icon: string };

export const isSegment = (target: Target): target is SegmentTarget => "segment" in target;
export const isBar = (target: Target): target is SegmentTarget =>
  isSegment(target) && target.segment !== "dp" && target.segment !== "colon";

const idOf = (target: Target | null): string =>
  !target ? "" : isSegment(target) ? `${target.digit} ${target.segment}` : `icon ${foldName(target.icon)}`;
export const sameTarget = (one: Target | null, other: Target | null): boolean => idOf(one) === idOf(other);

export interface Finding {
  readonly led: Led;
  readonly target: Target;
}

/** The panel shows a question's frames in turn, again and again. One mode can drive each frame. */
export type Question = { readonly frames: readonly Led[][] } & (
  | /** Everything is lit: how many digits are there? `{ digits }`. */
    { readonly kind: "count" }
    /** One LED is lit: what is it? A target, or null for nothing. `again` says why it is asked once more. */
  | { readonly kind: "one"; readonly again?: "twice" | "odd" }
  /** Does `target` light, or with none, anything? True or false. */
  | { readonly kind: "any"; readonly target?: Target }
  /** Is it this board? True or false. */
  | { readonly kind: "preset"; readonly guess: readonly Finding[]; readonly preset: Preset }
  /**
   * Does the panel show what `guess` says, in every frame? True; a target that is wrong; or false, if something
   * lights that the drawing has no place for. `test` is the closing one, and lights all other LEDs too.
   */
  | { readonly kind: "confirm" | "test"; readonly guess: readonly Finding[] }
);

/** `{ digits }` may also come in place of any other answer, and the question is then put again. */
export type Answer = { readonly digits: number } | Target | null | boolean;

/** A conversation: it yields questions and takes answers. */
export type Asking<T = void> = Generator<Question, T, Answer>;
