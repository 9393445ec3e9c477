/** An allowance that can be saved up: `size` tokens at most, and a new one in each `gapMs`. */
export class TokenBucket {
  private fullAt = -Infinity;

  constructor(
    private readonly size: number,
    private readonly gapMs: number,
  ) {}

  /** The time until it has a token. */
  get waitMs(): number {
    return Math.max(this.fullAt - (this.size - 1) * this.gapMs - performance.now(), 0);
  }

  /** Spending from an empty bucket leaves no debt. */
  spend(): void {
    const now = performance.now();
    this.fullAt = Math.min(Math.max(this.fullAt, now) + this.gapMs, now + this.size * this.gapMs);
  }
}
