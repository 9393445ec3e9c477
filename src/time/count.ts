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

/** The form for the state file, in which only the system clock can tell how much time has passed. */
export function storedCount(count: Count): Count {
  const countedMs = Math.round(elapsedMs(count));
  return {
    lengthMs: count.lengthMs,
    countedMs,
    ...(!isPaused(count) && { zeroEpochMs: Date.now() - countedMs }),
  };
}

/**
 * After a power cut a Pi's clock is behind until the network sets it. So a restored count goes on from where it
 * was stored, and jumps ahead when the system clock shows that more time has passed.
 */
export function restoredCount(stored: unknown): Count | undefined {
  if (!isRecord(stored)) return undefined;
  const { lengthMs, countedMs, zeroEpochMs } = stored;
  if (typeof lengthMs !== "number" || typeof countedMs !== "number") return undefined;
  return typeof zeroEpochMs === "number"
    ? { ...running(lengthMs, countedMs), zeroEpochMs }
    : { lengthMs, countedMs };
}
