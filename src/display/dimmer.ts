import { BRIGHTEST, type Brightness } from "./brightness";

export const DEFAULT_BRIGHTNESS = BRIGHTEST / 2;

/** How bright the display is to be. */
export class Dimmer {
  private lit: boolean;
  private lastLit: number;
  /** A raw command turned the display off, which lasts until the next write. */
  private heldDark = false;

  constructor(initial: number) {
    this.lit = initial > 0;
    this.lastLit = initial || DEFAULT_BRIGHTNESS;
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

  set(level: number): void {
    this.lit = level > 0;
    this.lastLit = level || this.lastLit;
    this.heldDark = false;
  }

  /** Takes over the display control that raw commands left. */
  follow(on: boolean, width: number): void {
    if (on) this.set(width + 1);
    else this.heldDark = true;
  }

  wake(): void {
    this.heldDark = false;
  }
}
