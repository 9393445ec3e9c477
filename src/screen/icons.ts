import type { Indicator, Panel } from "../board/panel";
import { type Picture, setLeds } from "../chip/leds";
import type { IndicatorState, IndicatorStates, Place } from "../format/indicators";

const SPIN_STEP_MS = 150;

interface Entry {
  state: IndicatorState;
  readonly place?: Place;
  readonly owner: unknown;
  readonly staleAt: number;
  /** Every writer that has set this indicator, the present owner too. */
  readonly writers: Set<unknown>;
}

/** A spin goes by the time alone, so a source that repeats itself does not hold it back. */
const waitsInSpin = ({ state, place }: Entry, now: number): boolean =>
  state === "spin" && Math.floor(now / SPIN_STEP_MS) % place!.count !== place!.index;

/** The state of each indicator, and who set it. */
export class Icons {
  private readonly entries = new Map<Indicator, Entry>();

  set(states: IndicatorStates, owner: unknown, staleAt: number): void {
    for (const [indicator, state, place] of states) {
      const writers = this.entries.get(indicator)?.writers ?? new Set();
      this.entries.set(indicator, { state, place, owner, staleAt, writers: writers.add(owner) });
    }
  }

  erase(owner: unknown): void {
    for (const [indicator, entry] of this.entries) {
      entry.writers.delete(owner);
      if (entry.owner === owner) this.entries.delete(indicator);
    }
  }

  /** Takes over another screen's states, for the names that `panel` has too. */
  adopt(other: Icons, panel: Panel): void {
    for (const [{ name }, entry] of other.entries) {
      const indicator = panel.indicatorNamed(name);
      if (indicator) this.entries.set(indicator, entry);
    }
  }

  stateOf(indicator: Indicator): IndicatorState {
    return this.entries.get(indicator)?.state ?? false;
  }

  /** What `owner` set, such as "play on", or "3/8" for a row. */
  describe(owner: unknown): string {
    const own = [...this.entries].filter(([, entry]) => entry.owner === owner);
    if (own.length && own.every(([, { state }]) => state === "spin")) return "spin";
    if (own.length > 2) return `${own.filter(([, { state }]) => state).length}/${own.length}`;
    return own
      .map(([{ name }, { state }]) => `${name} ${typeof state === "string" ? state : state ? "on" : "off"}`)
      .join(", ");
  }

  /** The writer that has taken over an indicator from `owner`, if `owner` has none left. */
  hiderOf(owner: unknown): unknown {
    const written = [...this.entries.values()].filter(({ writers }) => writers.has(owner));
    return written.some((entry) => entry.owner === owner) ? undefined : written[0]?.owner;
  }

  /** Turns off the icons that have gone stale. Returns when the next one will. */
  markStale(now: number): number {
    let nextAt = Infinity;
    for (const entry of this.entries.values()) {
      if (entry.staleAt > now) nextAt = Math.min(nextAt, entry.staleAt);
      else entry.state = false;
    }
    return nextAt;
  }

  /** When a spin next moves on; Infinity if nothing spins. */
  nextSpinAt(now: number): number {
    for (const { state } of this.entries.values())
      if (state === "spin") return (Math.floor(now / SPIN_STEP_MS) + 1) * SPIN_STEP_MS;
    return Infinity;
  }

  /** Sets their LEDs in `picture`. `dark` is the dark half of a blink. Returns true if any blinks. */
  paint(picture: Picture, dark: boolean, now: number): boolean {
    let blinking = false;
    for (const [{ leds }, entry] of this.entries) {
      const { state } = entry;
      blinking ||= state === "blink";
      if (state && !waitsInSpin(entry, now)) setLeds(picture, leds, !(dark && state === "blink"));
    }
    return blinking;
  }

  /** Lights only those that stay true with nobody to update them: none that goes stale, and none of a clock's. */
  paintLasting(picture: Picture, isClock: (owner: unknown) => boolean): void {
    for (const [{ leds }, entry] of this.entries) {
      const lasts = entry.staleAt === Infinity && !isClock(entry.owner);
      if (entry.state && lasts && !waitsInSpin(entry, 0)) setLeds(picture, leds, true);
    }
  }
}
