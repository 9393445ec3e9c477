/** Spares the SD card: an entry that changes without end is written once a minute, and any other at once. */
import { TokenBucket } from "../token-bucket";

/** How many writes a bucket can save up, so that a burst of changes is no flood. */
const BURST = 10;
const FLOOD_GAP_MS = 60_000;
/** A change after this much quiet is a lone one, whatever came before. */
const QUIET_MS = 20_000;
/** A flood that pauses for this long may be over, so its last change is written. */
const PAUSE_MS = 2500;
/** A slow flood pauses after every change, so only this often is that believed. */
const PAUSE_GAP_MS = 3_600_000;

/** One entry's allowance. */
export class WriteBudget {
  private readonly writes = new TokenBucket(BURST, FLOOD_GAP_MS);
  private readonly pauses = new TokenBucket(BURST, PAUSE_GAP_MS);
  private changedAt = -Infinity;
  private pauseTimer?: NodeJS.Timeout;

  /** `saveNow` is called if a change that has to wait proves to be the flood's last. */
  constructor(private readonly saveNow: () => void) {}

  /** Notes a change, and returns how long it must wait to be written. */
  waitAfterChange(): number {
    const now = performance.now();
    const waitMs = now - this.changedAt >= QUIET_MS ? 0 : this.writes.waitMs;
    this.changedAt = now;
    clearTimeout(this.pauseTimer);
    if (waitMs && !this.pauses.waitMs) this.pauseTimer = setTimeout(() => this.paused(), PAUSE_MS).unref();
    return waitMs;
  }

  /** Each entry in a write pays for it, so that several floods share their writes. */
  spend(): void {
    clearTimeout(this.pauseTimer);
    this.writes.spend();
  }

  private paused(): void {
    this.pauses.spend();
    this.saveNow();
  }
}
