/** A time of day that comes once each day, whatever summer time does. */
import { offsetMsAt } from "../format/moment";

const MINUTE_MS = 60_000;
const DAY_MS = 86_400_000;

/** When the wall clock first reads `wallMs` or later: the first pass of a repeated hour, the end of a skipped one. */
function firstReached(wallMs: number, timeZone: string): number {
  const offsets = [wallMs - DAY_MS, wallMs + DAY_MS].map((near) => offsetMsAt(near, timeZone));
  let epochMs = wallMs - Math.max(...offsets);
  while (epochMs + offsetMsAt(epochMs, timeZone) < wallMs) epochMs += MINUTE_MS;
  return epochMs;
}

function lastCame(minuteOfDay: number, epochMs: number, timeZone: string): number {
  // Where midnight's hour is repeated, tomorrow's time can have come already.
  const tomorrow = Math.floor((epochMs + offsetMsAt(epochMs, timeZone)) / DAY_MS) + 1;
  for (let day = tomorrow; ; day--) {
    const moment = firstReached(day * DAY_MS + minuteOfDay * MINUTE_MS, timeZone);
    if (moment <= epochMs) return moment;
  }
}

export class DailyTime {
  private last?: { minute: number; cameEpochMs: number };

  /** `minuteOfDay` is in minutes since midnight. */
  constructor(
    readonly minuteOfDay: number,
    private readonly timeZone: string,
  ) {}

  /** The latest moment, up to `epochMs`, at which it came. That is asked each second, and changes only on the minute. */
  lastCame(epochMs: number): number {
    const minute = Math.floor(epochMs / MINUTE_MS);
    if (minute !== this.last?.minute)
      this.last = { minute, cameEpochMs: lastCame(this.minuteOfDay, epochMs, this.timeZone) };
    return this.last.cameEpochMs;
  }
}
