/** What the mapping wizard asks, and what the user can answer. */
import type { Preset } from "../board/presets";
import type { SegmentTarget, Target } from "../board/target";
import type { Led } from "../chip/leds";
import type { Finding } from "./findings";

/** Why an LED is asked about again: its segment was named for two LEDs, or it breaks the board's pattern. */
export type Doubt = "twice" | "odd";

/** The panel shows a question's frames in a loop. A frame is a set of LEDs that one display mode can light. */
export type Question = { readonly frames: readonly Led[][] } & (
  | /** "Everything is lit: how many digits are there?" The answer is `{ digits }`. */
    { readonly kind: "count" }
    /** "One LED is lit: what is it?" The answer is a target, or null if nothing lit. */
  | { readonly kind: "one"; readonly again?: Doubt }
  /** "Does `target` light?", or with no target, "Does anything light?" The answer is true or false. */
  | { readonly kind: "any"; readonly target?: Target }
  /** "Is it this board?" The answer is true or false. */
  | { readonly kind: "preset"; readonly guess: readonly Finding[]; readonly preset: Preset }
  /**
   * "Does the panel show the same as the drawing of `guess`?" The answer is true, or a target that differs, or false
   * if something lights that is not in the drawing. `test` is the last question, and lights all other LEDs too.
   */
  | {
      readonly kind: "confirm" | "test";
      readonly guess: readonly Finding[];
      readonly dead: readonly SegmentTarget[];
    }
);

/** A larger `{ digits }` may answer any question, which is then asked again. */
export type Answer = { readonly digits: number } | Target | null | boolean;

/** A generator that yields questions, is given each one's answer, and returns a `T`. */
export type Conversation<T = void> = Generator<Question, T, Answer>;
