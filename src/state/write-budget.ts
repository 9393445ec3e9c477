/** Spares the SD card: an entry that changes without end is written once a minute, and any other at once. */

const FLOOD_GAP_MS = 60_000;
/** How many writes an entry can save up, so that a burst of changes is no flood. */
const BURST = 10;
/** A change after this much quiet is a lone one, whatever came before. */
const QUIET_MS = 20_000;

/** One entry's token bucket. Time is handed in. */
export class WriteBudget {
  /** When the bucket is full again. */
  private fullAt = -Infinity;
  private changedAt = -Infinity;

  /** Notes a change, and returns how long it must wait to be written. */
  waitAfterChange(now: number): number {
    const isLone = now - this.changedAt >= QUIET_MS;
    this.changedAt = now;
    return isLone ? 0 : Math.max(this.fullAt - (BURST - 1) * FLOOD_GAP_MS - now, 0);
  }

  /** Each entry in a write pays for it, so that several floods share their writes. */
  spend(now: number): void {
    this.fullAt = Math.min(Math.max(this.fullAt, now) + FLOOD_GAP_MS, now + BURST * FLOOD_GAP_MS);
  }
}
