import { drives, type Led, ledName, ledsOfMode, modeFor } from "../chip/leds";
import type { Chip } from "../chip/variants";
import { sameTarget, type Target } from "../board/target";
import type { Finding } from "./findings";

export interface Observation {
  readonly led: Led;
  /** Null for an LED that lights nothing. */
  readonly target: Target | null;
  /** How often in a row the user said so of this LED alone; 0 if it was one of a group. */
  readonly times: number;
  /** Shared by all the LEDs that the user accepted with one "yes". */
  readonly batch?: object;
}

export const everyLedOf = (chip: Chip): Led[] =>
  [...new Map(chip.modes.flatMap(ledsOfMode).map((led) => [ledName(led), led])).values()].sort(
    (a, b) => a[0] - b[0] || a[1] - b[1],
  );

/** What the user has said of each LED. Any answer may be a mistake, so each can be forgotten. */
export class Evidence {
  private readonly seen = new Map<string, Observation>();
  private readonly leds: Led[];

  constructor(private readonly chip: Chip) {
    this.leds = everyLedOf(chip);
  }

  get all(): Observation[] {
    return [...this.seen.values()];
  }

  get findings(): (Observation & Finding)[] {
    return this.all.filter((one): one is Observation & Finding => one.target !== null);
  }

  /** The LEDs that the board could have. Some pins are either a grid or a SEG line, so one finding can rule out others. */
  get possible(): Led[] {
    const { findings } = this;
    const modes = this.chip.modes.filter((mode) => findings.every(({ led }) => drives(mode, led)));
    return this.leds.filter((led) => modes.some((mode) => drives(mode, led)));
  }

  get unknown(): Led[] {
    return this.possible.filter((led) => !this.of(led));
  }

  /** The share of LEDs that are settled, from 0 to 1. */
  get progress(): number {
    return 1 - this.unknown.length / this.leds.length;
  }

  of(led: Led): Observation | undefined {
    return this.seen.get(ledName(led));
  }

  /** The LEDs that were said to light this target. */
  lighting(target: Target): Observation[] {
    return this.findings.filter((finding) => sameTarget(finding.target, target));
  }

  /** Records the answer to a question about one LED. */
  note(led: Led, target: Target | null): void {
    const before = this.of(led);
    const same = before !== undefined && sameTarget(before.target, target);
    // If one LED of an accepted guess is wrong, the whole guess was accepted by mistake.
    if (before?.batch && !same) this.forget(({ batch }) => batch === before.batch);
    this.set({ led, target, times: same ? before.times + 1 : 1 });
  }

  /** Records an answer that covers many LEDs at once. */
  noteGroup(group: readonly { led: Led; target: Target | null }[]): void {
    for (const { led, target } of group) {
      const before = this.of(led);
      if (!before || !sameTarget(before.target, target))
        this.set({ led, target, times: 0, batch: target ? group : undefined });
    }
  }

  retarget(change: (target: Target) => Target): void {
    for (const one of this.findings) this.seen.set(ledName(one.led), { ...one, target: change(one.target) });
  }

  forget(which: (observation: Observation) => boolean): void {
    for (const { led } of this.all.filter(which)) this.seen.delete(ledName(led));
  }

  private set(observation: Observation): void {
    const { led, target } = observation;
    // An earlier finding that no display mode can light along with this one must be wrong.
    if (target) this.forget((other) => other.target !== null && !modeFor(this.chip, [led, other.led]));
    this.seen.set(ledName(led), observation);
  }
}
