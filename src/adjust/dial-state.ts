/** What an adjust node keeps over a deploy and a restart. */
import { isRecord } from "../input";
import type { AdjustSettings } from "../schemas/adjust";
import type { StateType } from "../state/slot";
import type { Dial, DialValue } from "./dial";

export interface DialState {
  value?: DialValue;
  /** The setting at the time. A new one wins over the value. */
  initial?: DialValue;
  /** A value that nobody has changed is not worth a message after a restart. */
  isChanged: boolean;
  /** The flow has yet to be told the value that the node started with. */
  isUnsent: boolean;
  /** `performance.now()` at which it will be told. */
  sendsAt?: number;
}

const isAbsentOrValue = (value: unknown): value is DialValue | undefined =>
  value === undefined || Number.isFinite(value) || typeof value === "string";

export const DIAL_STATE: StateType<DialState> = {
  lifetime: "restarts",
  create(entry) {
    const { value, initial } = isRecord(entry) ? entry : {};
    if (!isAbsentOrValue(value) || !isAbsentOrValue(initial)) return { isChanged: false, isUnsent: false };
    const isChanged = value !== undefined;
    return { value: value ?? initial, initial, isChanged, isUnsent: isChanged };
  },
  toEntry({ value, initial, isChanged }) {
    if (isChanged) return { value, initial };
    // Alone, it shows whether the flow file is edited before the next start.
    return initial === undefined ? undefined : { initial };
  },
};

/** Gives a new dial the value that was kept, and notes whether the flow must be told of it. */
export function takeOver(state: DialState, dial: Dial, settings: AdjustSettings): void {
  const kept = state.value;
  const initial = settings.initial === undefined ? undefined : dial.initial;
  if (kept !== undefined) {
    if (initial === state.initial) dial.adopt(kept);
    const isNews = initial !== state.initial || dial.value !== kept;
    state.isUnsent ||= isNews;
    state.isChanged ||= isNews || dial.value !== dial.initial;
  }
  state.isUnsent ||= settings.sendAtStart;
  state.value = dial.value;
  state.initial = initial;
}

/** Calls `send` once, if the value is unsent. A deploy never shortens the wait. Returns what cancels it. */
export function sendWhenDue(state: DialState, delayMs: number, send: () => void): (() => void) | undefined {
  if (!state.isUnsent) return undefined;
  const sendNow = (): void => {
    state.isUnsent = false;
    state.sendsAt = undefined;
    send();
  };
  state.sendsAt = Math.max(state.sendsAt ?? 0, performance.now() + delayMs);
  const waitMs = state.sendsAt - performance.now();
  if (waitMs <= 0) {
    sendNow();
    return undefined;
  }
  const timer = setTimeout(sendNow, waitMs);
  return () => clearTimeout(timer);
}
