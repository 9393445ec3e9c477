import { BRIGHTEST, type Brightness } from "./brightness";

export const DEFAULT_BRIGHTNESS = BRIGHTEST / 2;

/** How bright the display is to be, and who said so. */
export class Dimmer {
  private lit!: boolean;
  private lastLit = DEFAULT_BRIGHTNESS;
  private owner: unknown;
  /** A raw command turned the display off, which lasts until the next write. */
  private heldDark = false;

  constructor(private readonly initial: number) {
    this.set(initial, undefined);
  }

  get brightness(): Brightness {
    return { level: this.on ? this.lastLit : 0, lastLit: this.lastLit };
  }

  get on(): boolean {
    return this.lit && !this.heldDark;
  }

  /** The index of the chip's pulse width. */
  get width(): number {
    return this.lastLit - 1;
  }

  set(level: number, owner: unknown): void {
    this.lit = level > 0;
    this.lastLit = level || this.lastLit;
    this.owner = owner;
    this.heldDark = false;
  }

  /** Takes over the display control that raw commands left. */
  follow(on: boolean, width: number, owner: unknown): void {
    if (!on) this.heldDark = true;
    else if (!this.on || width !== this.width) this.set(width + 1, owner);
  }

  wake(): void {
    this.heldDark = false;
  }

  /** Returns to the initial level if `owner` set the present one, and says whether it did. */
  withdraw(owner: unknown): boolean {
    if (owner !== this.owner) return false;
    this.set(this.initial, undefined);
    return true;
  }

  /** For a device that starts again: a changed setting wins over what flows chose. */
  carriedOver(initial: number): Dimmer {
    const dimmer = new Dimmer(initial);
    return initial === this.initial ? Object.assign(dimmer, this) : dimmer;
  }
}
