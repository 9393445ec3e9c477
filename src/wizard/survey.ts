import type { Preset } from "../board/presets";
import { type Led, ledsOfMode, modeFor, sameLed } from "../chip/leds";
import type { Chip } from "../chip/variants";
import { type Asking, type Finding, isBar, isSegment, sameTarget, type Target } from "./answers";
import { Evidence, type Observation } from "./evidence";
import { findLed } from "./finder";
import { type Pattern, patternsFitting, predict } from "./pattern";
import { PresetMatch } from "./preset-match";
import { nextNeighbour, nextOfPattern, sparesOf, suspectsOf } from "./probes";
import { groupFrames, testFrames } from "./test-pattern";

// Digits crowd the low lines, but the very first are often spare.
const FIRST_GUESSES = [4, 3, 5, 2, 6, 1].map((line): Led => [line, line]);

/** Finds out what each LED of a board is, in as few questions as it can, from a user who may slip. */
export class Survey {
  readonly evidence: Evidence;
  digitCount = 0;
  /** The one that the user accepted. */
  preset?: Preset;
  private readonly presets: PresetMatch;
  private probedSpares = false;

  constructor(private readonly chip: Chip) {
    this.evidence = new Evidence(chip);
    this.presets = new PresetMatch(chip);
  }

  setDigitCount(count: number): void {
    this.digitCount = count;
    this.evidence.forget(({ target }) => target !== null && isSegment(target) && target.digit >= count);
  }

  /** Ends when the user accepts the test pattern, or when nothing at all has lit. */
  *run(): Asking {
    yield { kind: "count", frames: [ledsOfMode(this.chip.modes.at(-1)!)] };
    for (;;) {
      if (yield* this.askNext()) continue;
      if (!this.evidence.findings.length || (yield* this.test())) return;
    }
  }

  private get patterns(): Pattern[] {
    return patternsFitting(this.evidence.findings);
  }

  private get pattern(): Pattern | undefined {
    const [pattern, rival] = this.patterns;
    return rival ? undefined : pattern;
  }

  /** False once nothing is left to ask. */
  private *askNext(): Asking<boolean> {
    const { evidence, pattern } = this;
    const { unknown, findings } = evidence;
    const isUnknown = (led: Led): boolean => unknown.some((other) => sameLed(led, other));
    const doubt = this.nextDoubt();
    const offer = !doubt && unknown.length > 0 && this.presets.next(evidence.all, this.digitCount);
    const open = pattern ? predict(pattern).filter(({ target }) => !evidence.lighting(target).length) : [];
    const guess = open.filter(({ led }) => isUnknown(led));
    const slip = open.find(({ led, target }) => isBar(target) && evidence.of(led)?.times === 1);
    const next = findings.some(({ target }) => isBar(target))
      ? nextOfPattern(evidence, this.patterns, this.digitCount)
      : this.digitCount > 0 && FIRST_GUESSES.find(isUnknown);

    if (doubt) yield* this.askOne(...doubt);
    else if (offer) yield* this.offer(offer.preset, offer.guess);
    else if (next) yield* this.askOne(next);
    else if (slip) yield* this.askOne(slip.led);
    else if (guess.length) yield* this.confirm(guess);
    else if (!unknown.length) return false;
    else yield* this.searchRest();
    return true;
  }

  /** An answer, given only once, that names a segment a second time or breaks the pattern. The latest first. */
  private nextDoubt(): [Led, "twice" | "odd"] | undefined {
    const { evidence, patterns } = this;
    const unsure = evidence.findings.filter(({ times }) => times === 1).reverse();
    // A colon is two dots.
    const twice = unsure.find(
      ({ target }) => isSegment(target) && target.segment !== "colon" && evidence.lighting(target).length > 1,
    );
    if (twice) return [twice.led, "twice"];
    const odd = unsure.find(({ led }) =>
      patterns.some((pattern) => pattern.odd.some((other) => sameLed(led, other))),
    );
    return odd && [odd.led, "odd"];
  }

  private *askOne(led: Led, why?: "twice" | "odd"): Asking<Target | null> {
    const again = why ?? (this.evidence.of(led)?.times ? "odd" : undefined);
    const target = (yield { kind: "one", frames: [[led]], again }) as Target | null;
    this.evidence.note(led, target);
    return target;
  }

  private *offer(preset: Preset, guess: Finding[]): Asking {
    if ((yield { kind: "preset", frames: testFrames(guess), guess, preset }) !== true) return;
    this.preset = preset;
    this.setDigitCount(preset.wiring.digits.length);
    this.evidence.forget(({ led, target }) => target !== null && !guess.some((one) => sameLed(one.led, led)));
    this.evidence.noteGroup(guess);
    // The test pattern will show whether anything else lights.
    this.evidence.noteGroup(this.evidence.unknown.map((led) => ({ led, target: null })));
  }

  /** Bars and points are confirmed apart, as many boards lack some points. */
  private *confirm(open: Finding[]): Asking {
    const bars = open.filter(({ target }) => isBar(target));
    const batch = bars.length ? bars : open;
    // Known bars take part too, so that the user sees whole numerals.
    const guess = [...this.evidence.findings.filter(({ target }) => isBar(target)), ...batch];
    const drivable = modeFor(
      this.chip,
      guess.map(({ led }) => led),
    );
    const answer = drivable ? yield { kind: "confirm", frames: testFrames(guess), guess } : false;
    if (answer === true) return this.evidence.noteGroup(batch);
    const wrong = answer ? guess.filter(({ target }) => sameTarget(target, answer as Target)) : [];
    for (const { led, target } of wrong.length ? wrong : batch.slice(0, 1)) {
      if (sameTarget(yield* this.askOne(led), target) || !isSegment(target)) continue;
      // The prediction was wrong, so an answer that it rested on may be.
      const sharing = (part: "segment" | "digit"): Observation[] =>
        this.evidence.findings.filter(
          (one) => !sameLed(one.led, led) && isSegment(one.target) && one.target[part] === target[part],
        );
      for (const [source, other] of [sharing("segment"), sharing("digit")])
        if (source?.times === 1 && !other) yield* this.askOne(source.led);
    }
  }

  /** Rules out all that is left at once, or narrows it down to one more LED. */
  private *searchRest(): Asking {
    const { evidence, pattern } = this;
    if (pattern && !this.probedSpares) {
      this.probedSpares = true;
      for (const spare of sparesOf(evidence, pattern)) yield* this.askOne(spare);
      return;
    }
    const neighbour = nextNeighbour(evidence, pattern);
    if (neighbour) return void (yield* this.askOne(neighbour));
    const suspects = suspectsOf(evidence);
    if (suspects.length === 1 || (yield* this.anyLit(suspects))) yield* this.narrow(suspects);
  }

  private *narrow(leds: Led[]): Asking {
    let suspects = leds;
    while (suspects.length > 1) {
      const part = suspects.slice(0, Math.max(Math.floor(suspects.length / 3), 1));
      if (part.length === 1 && (yield* this.askOne(part[0]!))) return;
      suspects = part.length > 1 && (yield* this.anyLit(part)) ? part : suspects.slice(part.length);
    }
    if (suspects[0]) yield* this.askOne(suspects[0]);
  }

  private *anyLit(leds: Led[]): Asking<boolean> {
    if (yield { kind: "any", frames: groupFrames(this.chip, leds) }) return true;
    this.evidence.noteGroup(leds.map((led) => ({ led, target: null })));
    return false;
  }

  /** True if the user accepts it. Otherwise only what they point to is asked again. */
  private *test(): Asking<boolean> {
    const { evidence, chip } = this;
    const guess = evidence.findings;
    const dark = evidence.possible.filter((led) => !evidence.of(led)?.target);
    const answer = yield { kind: "test", frames: [...testFrames(guess), ...groupFrames(chip, dark)], guess };
    if (answer === true) return true;
    if (answer) yield* this.mend(answer as Target);
    else yield* this.searchDark(dark);
    return false;
  }

  private *mend(target: Target): Asking {
    const { evidence, pattern } = this;
    const predicted = pattern ? predict(pattern).filter((one) => sameTarget(one.target, target)) : [];
    const own = evidence.lighting(target);
    for (const { led } of own.length ? own : predicted) {
      const before = evidence.of(led)?.target ?? null;
      if (!sameTarget(yield* this.askOne(led), before)) return;
    }
    const others = evidence.possible.filter((led) => !own.some((one) => sameLed(one.led, led)));
    const led = yield* findLed(this.chip, target, others);
    if (led) evidence.note(led, target);
  }

  /** Something lights that was said to be dark. An LED that was asked about alone is the likelier slip. */
  private *searchDark(dark: Led[]): Asking {
    const { evidence } = this;
    const alone = dark.filter((led) => evidence.of(led)?.times);
    const group =
      alone.length && (yield* this.anyLit(alone)) ? alone : dark.filter((led) => !alone.includes(led));
    evidence.forget(({ led }) => group.some((other) => sameLed(led, other)));
    if (group === alone) yield* this.narrow(suspectsOf(evidence));
  }
}
