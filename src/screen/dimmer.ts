import { BRIGHTEST, type Brightness } from "./brightness";

export const DEFAULT_BRIGHTNESS = BRIGHTEST / 2;

/** A brightness, and the writer that chose it. The device's own setting has no owner. */
export interface Choice extends Brightness {
  readonly owner?: unknown;
}

const choiceOf = (level: number, before: Brightness | undefined, owner?: unknown): Choice => ({
  level,
  lastLit: level || (before?.lastLit ?? DEFAULT_BRIGHTNESS),
  owner,
});

/** How bright the display is to be, and who said so. */
export class Dimmer {
  day: Choice;
  /** What a message chose during the night. It lasts until a night begins or ends. */
  tonight?: Choice;
  /** The level of each brightness node whose night it is now. The last to begin counts. */
  private nights: Choice[] = [];
  /** A raw command turned the display off, which lasts until the next write. */
  private heldDark = false;

  /** `initial` is the device's setting. */
  constructor(readonly initial: number) {
    this.day = choiceOf(initial, undefined);
  }

  get brightness(): Brightness {
    const { level, lastLit } = this.current;
    return { level: this.heldDark ? 0 : level, lastLit };
  }

  get on(): boolean {
    return this.current.level > 0 && !this.heldDark;
  }

  /** The index of the chip's pulse width. */
  get width(): number {
    return this.current.lastLit - 1;
  }

  get isNight(): boolean {
    return this.nights.length > 0;
  }

  set(level: number, owner: unknown): void {
    this[this.isNight ? "tonight" : "day"] = choiceOf(level, this.current, owner);
    this.heldDark = false;
  }

  /** Begins `owner`'s night at this level, or ends it when given none. Returns true if that is a change. */
  setNight(level: number | undefined, owner: unknown): boolean {
    const others = this.nights.filter((night) => night.owner !== owner);
    const wasNight = others.length < this.nights.length;
    if (wasNight === (level !== undefined)) return false;
    this.nights = level === undefined ? others : [...others, choiceOf(level, this.day, owner)];
    this.tonight = undefined;
    return true;
  }

  /** Takes over the display control that raw commands left. */
  follow(on: boolean, width: number, owner: unknown): void {
    if (!on) this.heldDark = true;
    else if (!this.on || width !== this.width) this.set(width + 1, owner);
  }

  wake(): void {
    this.heldDark = false;
  }

  /** Takes back the levels that `owner` chose. Returns true if the present level was one of them. */
  withdraw(owner: unknown): boolean {
    const before = this.current;
    this.setNight(undefined, owner);
    if (this.tonight && this.tonight.owner === owner) this.tonight = undefined;
    if (this.day.owner === owner) this.day = choiceOf(this.initial, this.day);
    if (this.current === before) return false;
    this.heldDark = false;
    return true;
  }

  /** For the device that replaces this one's at a deploy: a changed setting wins over what flows chose. */
  carriedOver(initial: number): Dimmer {
    const dimmer = new Dimmer(initial);
    return initial === this.initial ? Object.assign(dimmer, this) : dimmer;
  }

  private get current(): Choice {
    return this.tonight ?? this.nights.at(-1) ?? this.day;
  }
}
