import type { Indicator, Panel } from "../board/panel";
import { type Picture, setLeds } from "../chip/leds";
import type { IndicatorState, IndicatorStates } from "../format/indicators";

interface Entry {
  state: IndicatorState;
  readonly owner: unknown;
  readonly staleAt: number;
  /** Every writer that has set this indicator, the present owner too. */
  readonly writers: Set<unknown>;
}

/** The state of each indicator, and who set it. */
export class Icons {
  private readonly entries = new Map<Indicator, Entry>();

  set(states: IndicatorStates, owner: unknown, staleAt: number): void {
    for (const [indicator, state] of states) {
      const writers = this.entries.get(indicator)?.writers ?? new Set();
      this.entries.set(indicator, { state, owner, staleAt, writers: writers.add(owner) });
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
    if (own.length > 2) return `${own.filter(([, { state }]) => state).length}/${own.length}`;
    return own
      .map(([{ name }, { state }]) => `${name} ${state === "blink" ? state : state ? "on" : "off"}`)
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

  /** Sets their LEDs in `picture`. `dark` is the dark half of a blink. Returns true if any blinks. */
  paint(picture: Picture, dark: boolean): boolean {
    let blinking = false;
    for (const [{ leds }, { state }] of this.entries) {
      blinking ||= state === "blink";
      if (state) setLeds(picture, leds, !(dark && state === "blink"));
    }
    return blinking;
  }

  /** Lights only those that stay true with nobody to update them: none that goes stale, and none of a clock's. */
  paintLasting(picture: Picture, isClock: (owner: unknown) => boolean): void {
    for (const [{ leds }, { state, owner, staleAt }] of this.entries)
      if (state && staleAt === Infinity && !isClock(owner)) setLeds(picture, leds, true);
  }
}
