import type { Key } from "../chip/keys";
import type { Driver } from "../driver/driver";

export interface KeyListener {
  /** The keys that read as held, before any debouncing. */
  sample(held: readonly Key[], nowMs: number): void;
  /** The keys are out of sight. With `"borrowed"`, whatever is held on their return was not meant for us. */
  interrupt(cause: "lost" | "borrowed", nowMs: number): void;
}

/** Polls the keys while anything listens. */
export class KeyPoller {
  private readonly listeners = new Set<KeyListener>();
  private borrower?: KeyListener;
  private timer?: NodeJS.Timeout;
  private polledAt = 0;

  constructor(
    private readonly driver: Driver,
    private readonly pollMs: number,
  ) {}

  /** Returns the function that ends it. */
  listen(listener: KeyListener): () => void {
    this.listeners.add(listener);
    this.poll();
    return () => {
      this.listeners.delete(listener);
      this.stopIfUnheard();
    };
  }

  /** Gives the keys to one listener alone, or back to all. */
  lendTo(borrower: KeyListener | undefined): void {
    this.borrower = borrower;
    if (!borrower) return this.stopIfUnheard();
    for (const listener of this.listeners) listener.interrupt("borrowed", performance.now());
    this.poll();
  }

  /** A first sample shows which keys were down already, so it must not wait for the timer. */
  pollIfHeard(): void {
    if (this.timer) this.poll();
  }

  /** A flood of messages keeps the timer from running or from finding the bus free, so busy callers make the poll for them. */
  pollIfOverdue(): void {
    if (this.timer && performance.now() - this.polledAt > 2 * this.pollMs) this.poll();
  }

  close(): void {
    this.listeners.clear();
    this.lendTo(undefined);
  }

  private poll(): void {
    if (!this.driver.canAnswer) return;
    if (!this.timer) this.driver.setPolled(true);
    const held = this.driver.readKeys();
    const now = performance.now();
    // Counted from the end of this poll, so that a slow bus cannot fill the event loop.
    if (this.timer) this.timer.refresh();
    else this.timer = setTimeout(() => this.poll(), this.pollMs);
    if (!held) return;
    this.polledAt = now;
    for (const listener of this.borrower ? [this.borrower] : this.listeners) {
      if (held === "lost") listener.interrupt("lost", now);
      else listener.sample(held, now);
    }
  }

  private stopIfUnheard(): void {
    if (this.borrower || this.listeners.size) return;
    clearTimeout(this.timer);
    this.timer = undefined;
    this.driver.setPolled(false);
  }
}
