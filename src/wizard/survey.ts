import { drives, type Led, ledName, ledsOfMode, modeFor } from "../chip/leds";
import type { Chip } from "../chip/variants";
import { type Answer, type Finding, isSegment, type Question, type Target } from "./answers";
import { type Axis, isBar, otherAxis, type Pattern, patternsFitting, predict } from "./pattern";
import { testFrames } from "./test-pattern";

/** The conversation: it yields questions and takes answers. */
type Asking<T = void> = Generator<Question, T, Answer>;

const BAR_COUNT = 7;
// Digits crowd the low lines, but the very first are often spare.
const FIRST_GUESSES = [4, 3, 5, 2, 6, 1];

const same = (a: Led, b: Led): boolean => a[0] === b[0] && a[1] === b[1];
const isBarFinding = ({ target }: Finding): boolean => isSegment(target) && isBar(target.segment);

/** Finds out what each LED of a board is, in as few questions as it can. */
export class Survey {
  readonly findings: Finding[] = [];
  digitCount = 0;
  private unknown: Led[];
  private readonly total: number;
  /** Predictions that the user rejected, which must be asked one by one. */
  private doubted: Led[] = [];

  constructor(private readonly chip: Chip) {
    const all = new Map(chip.modes.flatMap(ledsOfMode).map((led) => [ledName(led), led]));
    this.unknown = [...all.values()].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    this.total = all.size;
  }

  /** The share of LEDs that are settled, from 0 to 1. */
  get progress(): number {
    return 1 - this.unknown.length / this.total;
  }

  *run(): Asking {
    this.digitCount = (yield { kind: "count", frames: [ledsOfMode(this.chip.modes.at(-1)!)] }) as number;
    if (this.digitCount) yield* this.findFirstBar();
    let probedSpares = false;
    while (this.unknown.length) {
      const pattern = this.pattern;
      const next = this.nextOfPattern() ?? this.doubted.find((led) => this.isUnknown(led));
      const guess = pattern ? predict(pattern).filter(({ led }) => this.isUnknown(led)) : [];
      if (next) yield* this.askOne(next);
      else if (guess.length) yield* this.confirm(guess);
      else if (pattern && !probedSpares) probedSpares = yield* this.probeSpares(pattern);
      else yield* this.searchRest();
    }
  }

  private get pattern(): Pattern | undefined {
    const [pattern, rival] = patternsFitting(this.findings);
    return rival ? undefined : pattern;
  }

  private isUnknown(led: Led): boolean {
    return this.unknown.some((other) => same(led, other));
  }

  private settle(leds: readonly Led[], found: readonly Finding[] = []): void {
    this.findings.push(...found);
    // A shared pin is a grid or a segment, so finding the one rules out the other.
    const used = this.findings.map(({ led }) => led);
    this.unknown = this.unknown.filter(
      (led) => !leds.some((done) => same(led, done)) && modeFor(this.chip, [...used, led]),
    );
  }

  private *askOne(led: Led): Asking {
    const target = (yield { kind: "one", frames: [[led]] }) as Target | null;
    this.settle([led], target ? [{ led, target }] : []);
  }

  private *findFirstBar(): Asking {
    for (const line of FIRST_GUESSES) {
      if (this.findings.some(isBarFinding)) return;
      yield* this.askOne([line, line]);
    }
  }

  /** Unknown LEDs that differ from `from` only along `axis`, each with its distance from the nearest of `lines`. */
  private along(from: Led, axis: Axis, lines: readonly number[]): { led: Led; distance: number }[] {
    const fixed = otherAxis(axis);
    return this.unknown
      .filter((led) => led[fixed] === from[fixed] && !lines.includes(led[axis]))
      .map((led) => ({ led, distance: Math.min(...lines.map((line) => Math.abs(line - led[axis]))) }));
  }

  /** The pattern is known once one digit's bars are, and one bar of every digit. */
  private nextOfPattern(): Led | undefined {
    const anchor = this.findings.find(isBarFinding)?.led;
    if (!anchor) return undefined;
    const options = patternsFitting(this.findings).flatMap(({ digitAxis, digitLines, segmentLines }) => {
      const bars = [...segmentLines].filter(([segment]) => isBar(segment)).map(([, line]) => line);
      if (bars.length < BAR_COUNT) {
        const rest = this.along(anchor, otherAxis(digitAxis), bars);
        if (rest.length) return rest;
      }
      return digitLines.size < this.digitCount ? this.along(anchor, digitAxis, [...digitLines.values()]) : [];
    });
    return options.sort((a, b) => a.distance - b.distance)[0]?.led;
  }

  /** Bars and points are confirmed apart, as many boards lack some points. A wrong guess narrows to its digits. */
  private *confirm(guess: Finding[]): Asking {
    const bars = guess.filter(isBarFinding);
    const batch = bars.length ? bars : guess;
    if (yield* this.agrees(batch)) return;
    const digitOf = ({ target }: Finding): number => (isSegment(target) ? target.digit : -1);
    const digits = new Set(batch.map(digitOf));
    for (const digit of digits) {
      const part = batch.filter((finding) => digitOf(finding) === digit && this.isUnknown(finding.led));
      if (digits.size > 1 && part.length > 1 && (yield* this.agrees(part))) continue;
      this.doubted.push(...part.map(({ led }) => led));
    }
  }

  private *agrees(batch: Finding[]): Asking<boolean> {
    // Known bars take part too, so that the user sees whole numerals.
    const guess = [...this.findings.filter(isBarFinding), ...batch];
    const leds = guess.map(({ led }) => led);
    if (!modeFor(this.chip, leds) || !(yield { kind: "confirm", frames: testFrames(guess), guess }))
      return false;
    this.settle(leds, batch);
    return true;
  }

  /** Points and icons usually sit on the next line after those of the digits. */
  private *probeSpares({ digitAxis, digitLines, segmentLines }: Pattern): Asking<true> {
    const anchor = this.findings.find(isBarFinding)!.led;
    for (const [axis, lines] of [
      [otherAxis(digitAxis), segmentLines],
      [digitAxis, digitLines],
    ] as const) {
      const last = Math.max(...lines.values());
      const spare = this.along(anchor, axis, [last]).find(({ led }) => led[axis] === last + 1);
      if (spare) yield* this.askOne(spare.led);
    }
    return true;
  }

  /** An unknown LED beside a known one, on a line that the pattern does not explain. */
  private nextNeighbour(): Led | undefined {
    const pattern = this.pattern;
    const explained = (led: Led, axis: Axis): boolean =>
      pattern !== undefined &&
      [...(axis === pattern.digitAxis ? pattern.digitLines : pattern.segmentLines).values()].includes(
        led[axis],
      );
    const candidates = this.findings.flatMap(({ led }) =>
      ([0, 1] as const).flatMap((axis) =>
        explained(led, otherAxis(axis)) ? [] : this.along(led, axis, [led[axis]]),
      ),
    );
    const beside = candidates.filter(({ distance }) => distance === 1).map(({ led }) => led);
    // A line with several finds already is the likeliest to hold more.
    const company = (led: Led): number => candidates.filter((candidate) => candidate.led === led).length;
    return beside.sort((a, b) => company(b) - company(a))[0];
  }

  /** Rules out all that is left at once, or narrows it down to one more LED. */
  private *searchRest(): Asking {
    const neighbour = this.nextNeighbour();
    if (neighbour) return yield* this.askOne(neighbour);
    // LEDs that share a line with an icon are the likeliest, so they are tried first.
    const extras = this.findings.filter((finding) => !isBarFinding(finding)).map(({ led }) => led);
    const hint = (led: Led): number =>
      extras.filter((extra) => extra[0] === led[0] || extra[1] === led[1]).length;
    let suspects = [...this.unknown].sort((a, b) => hint(b) - hint(a));
    if (suspects.length > 1 && !(yield* this.anyLit(suspects))) return;
    while (suspects.length > 1) {
      const part = suspects.slice(0, Math.max(Math.floor(suspects.length / 3), 1));
      if (part.length === 1) {
        const before = this.findings.length;
        yield* this.askOne(part[0]!);
        if (this.findings.length > before) return;
      }
      suspects = part.length > 1 && (yield* this.anyLit(part)) ? part : suspects.slice(part.length);
    }
    yield* this.askOne(suspects[0]!);
  }

  private *anyLit(leds: Led[]): Asking<boolean> {
    const frames: Led[][] = [];
    for (let rest = leds; rest.length;) {
      const mode = this.chip.modes.findLast((candidate) => drives(candidate, rest[0]!))!;
      frames.push(rest.filter((led) => drives(mode, led)));
      rest = rest.filter((led) => !drives(mode, led));
    }
    if (yield { kind: "any", frames }) return true;
    this.settle(leds);
    return false;
  }
}
