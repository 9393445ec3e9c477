import { BRIGHTEST, type Dimming } from "./brightness";

export const DEFAULT_BRIGHTNESS = BRIGHTEST / 2;

/** A brightness, and the writer that chose it. The device's own setting has no owner. */
export interface Choice extends Dimming {
  readonly owner?: unknown;
}

export interface NightChoice extends Choice {
  /** When it was chosen. */
  readonly epochMs: number;
}

/** The most that a night allows at a moment; undefined by day. */
export type NightSchedule = (epochMs: number) => number | undefined;

/** Looking this often finds any day that lies between two nights. */
const DAY_SEARCH_STEP_MS = 15 * 60_000;
const LONGEST_NIGHT_MS = 86_400_000;

const choiceOf = (brightness: number, before: Dimming | undefined, owner?: unknown): Choice => ({
  brightness,
  lastLit: brightness || (before?.lastLit ?? DEFAULT_BRIGHTNESS),
  owner,
});

/** A cap of 0 leaves the brightness that `on` returns to. */
const capped = <T extends Choice>(choice: T, cap: number): T => ({
  ...choice,
  brightness: Math.min(choice.brightness, cap),
  lastLit: Math.min(choice.lastLit, cap || BRIGHTEST),
});

/** How bright the display is to be, and who said so. The time of day is handed in. */
export class Dimmer {
  day: Choice;
  /** What a message chose during the night. It lasts until the morning. */
  tonight?: NightChoice;
  /** `tonight` from before a restart, until the clock can tell whether that night is over. */
  restoredTonight?: NightChoice;
  /** `performance.now()` until which a key has woken the panel. */
  awakeUntil = -Infinity;
  /** Lit for now although its brightness is 0, by a key or for something that needs attention. */
  isWoken = false;
  /** One for each brightness node that has a night. */
  private readonly schedules = new Map<unknown, NightSchedule>();
  /** The lowest cap of the nights that are on; undefined by day. */
  private cap?: number;
  /** The time, as last told; undefined while it is not to be believed. */
  private epochMs?: number;
  /** `day` was chosen while no clock could tell day from night: at this `performance.now()`, and in place of `before`. */
  private undated?: { readonly at: number; readonly before: Choice };
  /** A raw command turned the display off, which lasts until the next write. */
  private heldDark = false;

  /** `initial` is the device's setting. */
  constructor(readonly initial: number) {
    this.day = choiceOf(initial, undefined);
  }

  /** 0 is off. */
  get brightness(): number {
    return this.heldDark ? 0 : this.current.brightness;
  }

  /** The brightness that `on` returns to. */
  get lastLit(): number {
    return this.current.lastLit;
  }

  /** What the panel really has: the same as `brightness`, unless it is woken. */
  get shownBrightness(): number {
    if (this.brightness || !this.isWoken) return this.brightness;
    return this.cap === undefined ? this.lastLit : 1;
  }

  set(brightness: number, owner: unknown): void {
    const choice = choiceOf(brightness, this.current, owner);
    if (this.schedules.size && this.epochMs === undefined)
      this.undated = { at: performance.now(), before: this.undated?.before ?? this.day };
    if (this.cap === undefined) this.day = choice;
    else this.tonight = { ...choice, epochMs: this.epochMs! };
    this.restoredTonight = undefined;
    this.heldDark = false;
    // Switched on, it is no longer woken, so that the next "off" darkens it at once.
    if (brightness) this.awakeUntil = -Infinity;
  }

  addNight(schedule: NightSchedule, owner: unknown): void {
    this.schedules.set(owner, schedule);
  }

  /** Begins and ends the nights. Without a time it is day, so that the panel can be read. Returns true for a change. */
  followNights(epochMs: number | undefined): boolean {
    const { cap, tonight, day } = this;
    this.epochMs = epochMs;
    this.cap = epochMs === undefined ? undefined : this.capAt(epochMs);
    if (tonight && this.cap === undefined) this.endNight(tonight);
    else if (tonight && this.cap! < cap!) this.tonight = capped(tonight, this.cap!);
    if (epochMs !== undefined) this.dateChoice(epochMs);
    const restored = this.restoredTonight;
    if (restored && epochMs !== undefined) this.settleRestored(restored, epochMs);
    return this.cap !== cap || this.day !== day || this.restoredTonight !== restored;
  }

  /** Takes over the choices from before a restart, unless a flow has made newer ones. */
  restore(day: Choice | undefined, tonight: NightChoice | undefined): void {
    const isUntouched = this.day.owner === undefined;
    if (isUntouched && day) this.day = day;
    else if (this.undated && day) this.undated = { ...this.undated, before: day };
    if (!isUntouched || this.tonight || !this.schedules.size) return;
    this.restoredTonight = tonight;
    this.followNights(this.epochMs);
  }

  /** Takes over the brightness that raw commands left. */
  follow(brightness: number, owner: unknown): void {
    if (!brightness) this.heldDark = true;
    else if (brightness !== this.shownBrightness) this.set(brightness, owner);
  }

  endRawOff(): void {
    this.heldDark = false;
  }

  /** Takes back `owner`'s night and the brightness that it chose. Returns true if that changes the brightness. */
  withdraw(owner: unknown): boolean {
    const before = this.current;
    if (this.tonight?.owner === owner) this.tonight = undefined;
    if (this.restoredTonight?.owner === owner) this.restoredTonight = undefined;
    if (this.day.owner === owner || this.undated?.before.owner === owner) this.undated = undefined;
    if (this.day.owner === owner) this.day = choiceOf(this.initial, this.day);
    if (this.schedules.delete(owner)) this.followNights(this.epochMs);
    const { brightness, lastLit } = this.current;
    if (before.owner !== owner && brightness === before.brightness && lastLit === before.lastLit)
      return false;
    this.heldDark = false;
    return true;
  }

  /** For the device that replaces this one's at a deploy: a changed setting wins over what flows chose. */
  carriedOver(initial: number): Dimmer {
    const dimmer = new Dimmer(initial);
    return initial === this.initial ? Object.assign(dimmer, this) : dimmer;
  }

  private get current(): Choice {
    return this.tonight ?? (this.cap === undefined ? this.day : capped(this.day, this.cap));
  }

  private capAt(epochMs: number): number | undefined {
    const caps = [...this.schedules.values()].flatMap((schedule) => schedule(epochMs) ?? []);
    return caps.length ? Math.min(...caps) : undefined;
  }

  /** A panel that was switched on during the night stays on, at the day's last brightness. */
  private endNight({ brightness, owner }: Choice): void {
    if (brightness && !this.day.brightness) this.day = choiceOf(this.day.lastLit, this.day, owner);
    this.tonight = undefined;
  }

  /** A choice that turns out to have been made at night was for that night, and the day gets its own back. */
  private dateChoice(epochMs: number): void {
    if (!this.undated) return;
    const { at, before } = this.undated;
    const chosenEpochMs = epochMs - Math.round(performance.now() - at);
    this.undated = undefined;
    const cap = this.capAt(chosenEpochMs);
    if (cap === undefined) return;
    // An "on" took the day's brightness only because the night had not begun.
    this.restoredTonight = { ...capped(this.day, cap), epochMs: chosenEpochMs };
    this.day = before;
  }

  private settleRestored(restored: NightChoice, epochMs: number): void {
    // A clock that reads earlier than the choice is behind, and its day proves nothing.
    if (epochMs < restored.epochMs && this.cap === undefined) return;
    this.restoredTonight = undefined;
    if (this.nightHasLasted(restored.epochMs, epochMs)) this.tonight = restored;
    else this.endNight(restored);
  }

  private nightHasLasted(fromMs: number, untilMs: number): boolean {
    if (untilMs - fromMs > LONGEST_NIGHT_MS) return false;
    for (let epochMs = fromMs; epochMs < untilMs; epochMs += DAY_SEARCH_STEP_MS)
      if (this.capAt(epochMs) === undefined) return false;
    return this.cap !== undefined;
  }
}
