/** All of a timer that outlives a deploy, and its entry in the state file. */
import { isList, isRecord } from "../input";
import { type Count, isTime, restoredCount, storedCount } from "./count";

export interface TimerState {
  /** Undefined while it is stopped. */
  count?: Count;
  /** `performance.now()` when it finished, for as long as it blinks. */
  finishedAt?: number;
  /** What `start` and `toggle` run again. */
  lastLengthMs: number;
  /** Counts whose `finished` has not been sent. They run on, to tell how late it is. */
  unsent: Count[];
  /** No `finished` is sent before `performance.now()` has reached this. */
  sendsFrom: number;
}

export function restoredTimer(stored: unknown): TimerState {
  const { count, lastLengthMs, unsent } = isRecord(stored) ? stored : {};
  return {
    count: restoredCount(count),
    lastLengthMs: isTime(lastLengthMs) ? Math.max(lastLengthMs, 0) : 0,
    unsent: isList(unsent) ? unsent.flatMap((one) => restoredCount(one) ?? []) : [],
    sendsFrom: 0,
  };
}

export function storedTimer(state: TimerState, clockIsConfirmed: boolean): object | undefined {
  const { lastLengthMs, unsent } = state;
  const count = state.finishedAt === undefined ? state.count : undefined;
  if (!count && !lastLengthMs && !unsent.length) return undefined;
  return {
    count: count && storedCount(count, clockIsConfirmed),
    lastLengthMs,
    unsent: unsent.length ? unsent.map((one) => storedCount(one, clockIsConfirmed)) : undefined,
  };
}
