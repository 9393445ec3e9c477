import { isInner, isMiddleBar } from "../board/digit";
import type { Preset } from "../board/presets";
import { type Led, ledsOfMode, modeFor, sameLed } from "../chip/leds";
import type { Chip } from "../chip/variants";
import {
  isBar,
  isInnerSegment,
  isSegment,
  sameTarget,
  type SegmentTarget,
  type Target,
  twinOf,
} from "../board/target";
import type { Finding } from "./findings";
import type { Answer, Conversation, Doubt } from "./questions";
import { Evidence, type Observation } from "./evidence";
import { findLed } from "./find-led";
import { type Pattern, patternsFitting, predict } from "./pattern";
import { PresetMatch } from "./preset-match";
import { nextNeighbour, nextForPattern, ledsAfterPattern, unknownByLikelihood } from "./next-led";
import { groupFrames, testFrames } from "./test-pattern";

// The LEDs to try until a bar is found. Digits are usually on the low lines, but the very first are often unused.
const FIRST_GUESSES = [4, 3, 5, 2, 6, 1].map((line): Led => [line, line]);

const isDiagonalOrUpright = (target: Target): target is SegmentTarget =>
  isSegment(target) && isInner(target.segment) && !isMiddleBar(target.segment);

/** The pattern, once no other fits as well. */
const onlyOne = ([pattern, other]: Pattern[]): Pattern | undefined => (other ? undefined : pattern);

/** Finds out what each LED of a board is, in as few questions as it can, from a user who may make mistakes. */
export class Survey {
  readonly evidence: Evidence;
  digitCount = 0;
  /** The preset that the user accepted. */
  preset?: Preset;
  /** Segments that were seen not to light with their twin. That counts only while they have no LED of their own. */
  dead: readonly SegmentTarget[] = [];
  private readonly presets: PresetMatch;
  private askedAfterPattern = false;

  /** With `flip` the board is upside down. Findings are of the board as it is built, all the same. */
  constructor(
    private readonly chip: Chip,
    private readonly flip = false,
  ) {
    this.evidence = new Evidence(chip);
    this.presets = new PresetMatch(chip);
  }

  setDigitCount(count: number): void {
    this.digitCount = count;
    this.evidence.forget(({ target }) => target !== null && isSegment(target) && target.digit >= count);
  }

  /** Adds digits before the first, and so renumbers what was found. A conversation under way has the old numbers. */
  prependDigits(count: number): void {
    const moved = (target: SegmentTarget): SegmentTarget => ({ ...target, digit: target.digit + count });
    this.digitCount += count;
    this.dead = this.dead.map(moved);
    this.evidence.retarget((target) => (isSegment(target) ? moved(target) : target));
  }

  /** Ends when the user accepts the test pattern, or when nothing at all has lit. */
  *run(): Conversation {
    yield { kind: "count", frames: [ledsOfMode(this.chip.modes.at(-1)!)] };
    yield* this.resume();
  }

  /** Goes on from the evidence alone. */
  *resume(): Conversation {
    for (;;) {
      if (yield* this.askNext()) continue;
      if (!this.evidence.findings.length || (yield* this.test())) return;
    }
  }

  /** Asks the most useful question. Returns false if nothing is left to ask. */
  private *askNext(): Conversation<boolean> {
    const { evidence } = this;
    const { unknown, findings } = evidence;
    const patterns = patternsFitting(findings);
    const pattern = onlyOne(patterns);
    const isUnknown = (led: Led): boolean => unknown.some((other) => sameLed(led, other));
    const doubt = this.nextDoubt(patterns);
    const offer = !doubt && unknown.length > 0 && this.presets.next(evidence.all, this.digitCount);
    const predicted = pattern ? this.stillToFind(predict(pattern)) : [];
    const guess = predicted.filter(({ led }) => isUnknown(led));
    // A bar that the pattern predicts, where the user said something else just once.
    const disputed = predicted.find(({ led, target }) => isBar(target) && evidence.of(led)?.times === 1);
    const next = findings.some(({ target }) => isBar(target))
      ? nextForPattern(evidence, patterns, this.digitCount)
      : this.digitCount > 0 && FIRST_GUESSES.find(isUnknown);

    if (doubt) yield* this.askOne(...doubt);
    else if (offer) yield* this.offer(offer.preset, offer.guess);
    else if (next) yield* this.askOne(next);
    else if (disputed) yield* this.askOne(disputed.led);
    else if (guess.length) yield* this.confirm(guess);
    else if (!unknown.length) return false;
    else yield* this.searchRest(pattern);
    return true;
  }

  /** The predictions that no answer covers yet. A panel may mix both kinds of digit, so one may have no diagonals. */
  private stillToFind(predictions: Finding[]): Finding[] {
    const { evidence } = this;
    const digitsWithDiagonals = (findings: Finding[]): number[] =>
      findings.flatMap(({ target }) => (isDiagonalOrUpright(target) ? target.digit : []));
    const missing = predictions.filter(({ target }) => !evidence.lighting(target).length);
    const found = digitsWithDiagonals(evidence.findings);
    const refuted = digitsWithDiagonals(missing.filter(({ led }) => evidence.of(led)?.times));
    return missing.filter(
      ({ target }) =>
        !isDiagonalOrUpright(target) || found.includes(target.digit) || !refuted.includes(target.digit),
    );
  }

  /** The latest answer to check again: one that names a segment a second time, or breaks the pattern. */
  private nextDoubt(patterns: Pattern[]): [Led, Doubt] | undefined {
    const { evidence } = this;
    const unsure = evidence.findings.filter(({ times }) => times === 1).reverse();
    // A colon is two dots.
    const twice = unsure.find(
      ({ target }) => isSegment(target) && target.segment !== "colon" && evidence.lighting(target).length > 1,
    );
    if (twice) return [twice.led, "twice"];
    const odd = unsure.find(({ led }) =>
      patterns.some((pattern) => pattern.outliers.some((other) => sameLed(led, other))),
    );
    return odd && [odd.led, "odd"];
  }

  private *askOne(led: Led, why?: Doubt): Conversation<Target | null> {
    const again = why ?? (this.evidence.of(led)?.times ? "odd" : undefined);
    const target = (yield { kind: "one", frames: [[led]], again }) as Target | null;
    this.evidence.note(led, target);
    return target;
  }

  private *compare(
    kind: "confirm" | "test",
    guess: Finding[],
    moreFrames: Led[][] = [],
  ): Conversation<Answer> {
    const answer = yield {
      kind,
      frames: [...testFrames(guess, this.flip), ...moreFrames],
      guess,
      dead: this.dead,
    };
    if (answer && answer !== true && "segment" in answer) this.noteWrongTwin(answer, guess);
    return answer;
  }

  /** The user says that this segment differs. If it has a twin, the drawing may be wrong about their being joined. */
  private noteWrongTwin(target: SegmentTarget, guess: readonly Finding[]): void {
    const twin = twinOf(target);
    if (!twin || !guess.some((one) => sameTarget(one.target, twin))) return;
    const others = this.dead.filter((one) => !sameTarget(one, target));
    const drawnDead =
      others.length < this.dead.length && !guess.some((one) => sameTarget(one.target, target));
    this.dead = drawnDead ? others : [...others, target];
  }

  private *offer(preset: Preset, guess: Finding[]): Conversation {
    if ((yield { kind: "preset", frames: testFrames(guess, this.flip), guess, preset }) !== true) return;
    this.preset = preset;
    this.setDigitCount(preset.wiring.digits.length);
    this.evidence.forget(({ led, target }) => target !== null && !guess.some((one) => sameLed(one.led, led)));
    this.evidence.noteGroup(guess);
    // The test pattern will show whether anything else lights.
    this.evidence.noteGroup(this.evidence.unknown.map((led) => ({ led, target: null })));
  }

  /** Asks whether a prediction is right. Bars go first and points later, as many boards lack some points. */
  private *confirm(predicted: Finding[]): Conversation {
    const bars = predicted.filter(({ target }) => isBar(target));
    const batch = bars.length ? bars : predicted;
    // Known bars take part too, so that the user sees whole numerals.
    const guess = [...this.evidence.findings.filter(({ target }) => isBar(target)), ...batch];
    const drivable = modeFor(
      this.chip,
      guess.map(({ led }) => led),
    );
    const answer = drivable && (yield* this.compare("confirm", guess));
    if (answer === true) return this.evidence.noteGroup(batch);
    const wrong = answer ? guess.filter(({ target }) => sameTarget(target, answer as Target)) : [];
    for (const { led, target } of wrong.length ? wrong : batch.slice(0, 1)) {
      if (sameTarget(yield* this.askOne(led), target) || !isSegment(target)) continue;
      // The prediction was wrong, so check the answers that it came from.
      const sharing = (part: "segment" | "digit"): Observation[] =>
        this.evidence.findings.filter(
          (one) => !sameLed(one.led, led) && isSegment(one.target) && one.target[part] === target[part],
        );
      for (const [source, other] of [sharing("segment"), sharing("digit")])
        if (source?.times === 1 && !other) yield* this.askOne(source.led);
    }
  }

  /** Looks for LEDs outside the pattern: first where they are likely, then among all that are left. */
  private *searchRest(pattern: Pattern | undefined): Conversation {
    const { evidence } = this;
    if (pattern && !this.askedAfterPattern) {
      this.askedAfterPattern = true;
      for (const led of ledsAfterPattern(evidence, pattern)) yield* this.askOne(led);
      return;
    }
    const neighbour = nextNeighbour(evidence, pattern);
    if (neighbour) return void (yield* this.askOne(neighbour));
    const suspects = unknownByLikelihood(evidence);
    if (suspects.length === 1 || (yield* this.anyLit(suspects))) yield* this.narrowDown(suspects);
  }

  /** Something among these LEDs lights. Finds one of them, trying the likeliest third first. */
  private *narrowDown(leds: Led[]): Conversation {
    let suspects = leds;
    while (suspects.length > 1) {
      const part = suspects.slice(0, Math.max(Math.floor(suspects.length / 3), 1));
      if (part.length === 1 && (yield* this.askOne(part[0]!))) return;
      suspects = part.length > 1 && (yield* this.anyLit(part)) ? part : suspects.slice(part.length);
    }
    if (suspects[0]) yield* this.askOne(suspects[0]);
  }

  private *anyLit(leds: Led[]): Conversation<boolean> {
    if (yield { kind: "any", frames: groupFrames(this.chip, leds) }) return true;
    this.evidence.noteGroup(leds.map((led) => ({ led, target: null })));
    return false;
  }

  /** Shows the test pattern, and returns true if the user accepts it. Otherwise asks again about what they point to. */
  private *test(): Conversation<boolean> {
    const { evidence, chip } = this;
    const guess = evidence.findings;
    const dark = evidence.possible.filter((led) => !evidence.of(led)?.target);
    const answer = yield* this.compare("test", guess, groupFrames(chip, dark));
    if (answer === true) return true;
    if (answer) yield* this.correct(answer as Target);
    else yield* this.searchDarkLeds(dark);
    return false;
  }

  /** Finds the right LED for a target that the user says is wrong. */
  private *correct(target: Target): Conversation {
    const { evidence } = this;
    const pattern = onlyOne(patternsFitting(evidence.findings));
    const predicted = pattern ? predict(pattern).filter((one) => sameTarget(one.target, target)) : [];
    const own = evidence.lighting(target);
    for (const { led } of own.length ? own : predicted) {
      const before = evidence.of(led)?.target ?? null;
      if (!sameTarget(yield* this.askOne(led), before)) return;
    }
    const others = evidence.possible.filter((led) => !own.some((one) => sameLed(one.led, led)));
    const led = yield* findLed(this.chip, target, others);
    if (!led) return;
    // The first sign of fourteen segments: the other inner ones are among the LEDs that were taken to be dark.
    if (isInnerSegment(target) && !evidence.findings.some((one) => isInnerSegment(one.target)))
      evidence.forget((one) => !one.target && !one.times);
    evidence.note(led, target);
  }

  /** Something lights that was said to be dark. The mistake is most likely about an LED that was shown alone. */
  private *searchDarkLeds(dark: Led[]): Conversation {
    const { evidence } = this;
    const alone = dark.filter((led) => evidence.of(led)?.times);
    const group =
      alone.length && (yield* this.anyLit(alone)) ? alone : dark.filter((led) => !alone.includes(led));
    evidence.forget(({ led }) => group.some((other) => sameLed(led, other)));
    if (group === alone) yield* this.narrowDown(unknownByLikelihood(evidence));
  }
}
