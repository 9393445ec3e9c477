/** One run of a timer, as plain data. */
import { isRecord } from "../input";

export interface Count {
  /** When it finishes. 0 is never, for a stopwatch. */
  readonly lengthMs: number;
  /** The time counted up to the last start or pause. */
  readonly countedMs: number;
  /** `performance.now()` at the last start, for a count that steps of the system clock must not move. */
  readonly runningSince?: number;
  /** The moment at which nothing had been counted, for a count that follows the system clock. */
  readonly zeroEpochMs?: number;
}

/** The form for the state file, in which only the system clock can tell how much time has passed since. */
export interface StoredCount extends Omit<Count, "runningSince"> {
  /** It runs, but no clock that could be believed has given it a `zeroEpochMs`. */
  readonly running?: true;
}

export const isPaused = (count: Count): boolean =>
  count.runningSince === undefined && count.zeroEpochMs === undefined;

export function elapsedMs({ countedMs, runningSince, zeroEpochMs }: Count): number {
  const steady = runningSince === undefined ? undefined : countedMs + performance.now() - runningSince;
  if (zeroEpochMs === undefined) return steady ?? countedMs;
  return Math.max(Date.now() - zeroEpochMs, steady ?? -Infinity);
}

export const running = (lengthMs: number, countedMs = 0): Count => ({
  lengthMs,
  countedMs,
  runningSince: performance.now(),
});

export const paused = (count: Count): Count => ({ lengthMs: count.lengthMs, countedMs: elapsedMs(count) });

/** A zero taken from a clock that is behind would finish the count early, once that clock is set. */
export function storedCount(count: Count, clockIsConfirmed: boolean): StoredCount {
  const stored = { lengthMs: count.lengthMs, countedMs: Math.floor(elapsedMs(count)) };
  if (isPaused(count)) return stored;
  if (count.zeroEpochMs !== undefined) return { ...stored, zeroEpochMs: count.zeroEpochMs };
  return clockIsConfirmed
    ? { ...stored, zeroEpochMs: Date.now() - stored.countedMs }
    : { ...stored, running: true };
}

/** The range of a `Date`. */
export const isTime = (value: unknown): value is number =>
  typeof value === "number" && Math.abs(value) <= 8.64e15;

/** A restored count goes on from where it was stored, and jumps ahead when the clock shows that more time has passed. */
export function restoredCount(stored: unknown): Count | undefined {
  if (!isRecord(stored)) return undefined;
  const { lengthMs, countedMs, zeroEpochMs } = stored;
  if (!isTime(lengthMs) || lengthMs < 0 || !isTime(countedMs)) return undefined;
  if (isTime(zeroEpochMs)) return { ...running(lengthMs, countedMs), zeroEpochMs };
  return stored.running === true ? running(lengthMs, countedMs) : { lengthMs, countedMs };
}
