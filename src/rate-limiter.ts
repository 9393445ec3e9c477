export interface Rate {
  readonly windowMs: number;
  /** How many runs one window allows. The default is one. */
  readonly runs?: number;
}

/**
 * Runs an action when asked, but no more often than a rate. Requests beyond that are merged into one run at the
 * window's end, so the last change is never lost. An action that had nothing to do returns false, and is not counted.
 */
export class RateLimiter {
  private windowEndsAt = -Infinity;
  private runsLeft = 0;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly rate: Rate,
    private readonly action: () => boolean | void,
  ) {}

  /** Runs the action before returning, if the rate allows. */
  readonly request = (): void => {
    if (this.timer) return;
    if (this.waitMs > 0) this.requestAfter(0);
    else this.runNow();
  };

  /** Runs the action from a timer, so that the changes of the next `delayMs` are merged into that run. */
  requestAfter(delayMs: number): void {
    if (this.timer) return;
    const retry = (): void => {
      this.timer = undefined;
      this.request();
    };
    this.timer = setTimeout(retry, Math.max(this.waitMs, delayMs)).unref();
  }

  /** Runs the action whatever the rate, in place of any run that waits. */
  readonly runNow = (): void => {
    this.cancel();
    if (this.action() === false) return;
    const now = performance.now();
    if (now >= this.windowEndsAt || !this.runsLeft) {
      this.windowEndsAt = now + this.rate.windowMs;
      this.runsLeft = this.rate.runs ?? 1;
    }
    this.runsLeft--;
  };

  cancel(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private get waitMs(): number {
    return this.runsLeft ? 0 : Math.max(Math.ceil(this.windowEndsAt - performance.now()), 0);
  }
}
