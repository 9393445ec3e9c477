import type { KeyEventName, KeyOptions } from "../schemas/key-read";

/** `pressId` is the same for all events of one press. */
export type GestureSink = (event: KeyEventName, heldMs: number, pressId: number) => void;

/** Turns one key's clean presses and releases into events. Time is handed in. */
export class Gesture {
  /** Undefined while the key is up, and for a press whose start we did not see. */
  private pressedAt?: number;
  /** The time of the latest press, in whole ms. */
  private pressId = 0;
  /** When the hold next gives `long` or `repeat`. */
  private holdDueAt = Infinity;
  private wasHold = false;
  /** Another key came during this press, so no second click can follow. */
  private single = false;
  /** A click that may yet become a double. */
  private firstClick?: { releasedAt: number; heldMs: number; pressId: number };

  constructor(
    private readonly options: KeyOptions,
    private readonly sink: GestureSink,
  ) {}

  get idle(): boolean {
    return this.pressedAt === undefined && !this.firstClick;
  }

  press(now: number): void {
    this.tick(now);
    this.pressedAt = now;
    this.pressId = Math.round(now);
    this.wasHold = false;
    this.single = false;
    this.holdDueAt = this.wants("long") || this.wants("repeat") ? now + this.options.longMs : Infinity;
    this.emit("press", 0);
  }

  release(now: number): void {
    const heldMs = this.end(now);
    if (heldMs === undefined || this.wasHold) return;
    if (this.firstClick) {
      this.firstClick = undefined;
      this.emit("double", heldMs);
    } else if (this.wants("double") && !this.single) {
      this.firstClick = { releasedAt: now, heldMs, pressId: this.pressId };
    } else {
      this.emit("click", heldMs);
    }
  }

  /** A double is two clicks of one key with no other between, and clicks must come in the order they were made. */
  otherKeyPressed(): void {
    if (this.pressedAt === undefined) this.flushClick();
    else this.single = true;
  }

  /** Ends a press whose key can no longer be read: it gives `release`, but no `click`. */
  cancel(now: number): void {
    this.firstClick = undefined;
    this.end(now);
  }

  tick(now: number): void {
    if (this.pressedAt === undefined) {
      if (this.firstClick && now - this.firstClick.releasedAt > this.options.doubleMs) this.flushClick();
    } else if (now >= this.holdDueAt) {
      const heldMs = now - this.pressedAt;
      this.flushClick();
      if (!this.wasHold) this.emit("long", heldMs);
      this.wasHold = true;
      this.emit("repeat", heldMs);
      // Repeats keep their rhythm. Those that a stall missed are skipped.
      const { repeatMs } = this.options;
      this.holdDueAt += repeatMs * (1 + Math.floor((now - this.holdDueAt) / repeatMs));
    }
  }

  private end(now: number): number | undefined {
    if (this.pressedAt === undefined) return undefined;
    const heldMs = now - this.pressedAt;
    this.pressedAt = undefined;
    this.emit("release", heldMs);
    return heldMs;
  }

  private flushClick(): void {
    const click = this.firstClick;
    this.firstClick = undefined;
    if (click) this.emit("click", click.heldMs, click.pressId);
  }

  private wants(event: KeyEventName): boolean {
    return this.options.events.includes(event);
  }

  private emit(event: KeyEventName, heldMs: number, pressId = this.pressId): void {
    if (this.wants(event)) this.sink(event, Math.round(heldMs), pressId);
  }
}
