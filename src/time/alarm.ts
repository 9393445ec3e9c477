/** A clock's daily alarm: what it keeps, and when it rings. */
import { isRecord } from "../input";
import type { AlarmCommand } from "./alarm-commands";
import { isTime } from "./count";
import { DailyTime } from "./daily";

const MINUTE_MS = 60_000;
const MINUTES_A_DAY = 1440;
/** An alarm that a restart or a step of the clock has passed by less than this still rings. */
const LATEST_MS = 10 * MINUTE_MS;
/** Keys that step through the present must not ring it, so a time that they set must stand for this long. */
const SETTLE_MS = 2000;

export interface AlarmState {
  /** In minutes since midnight. Undefined until it is first set. */
  minuteOfDay?: number;
  isOn: boolean;
  /** When it was last set or switched. A time that had come by then does not ring. */
  sinceEpochMs: number;
  /** The moment for which it last rang, so that a clock which steps back does not ring it again. */
  rangEpochMs?: number;
  /** The moment for which it is about to ring. */
  dueEpochMs?: number;
  /** It does not ring before `performance.now()` has reached this. */
  ringsFrom: number;
}

const isMinuteOfDay = (value: unknown): value is number =>
  typeof value === "number" && Number.isInteger(value) && value >= 0 && value < MINUTES_A_DAY;

export function restoredAlarm(entry: unknown): AlarmState {
  const { minuteOfDay, isOn, sinceEpochMs, rangEpochMs } = isRecord(entry) ? entry : {};
  if (!isMinuteOfDay(minuteOfDay)) return { isOn: false, sinceEpochMs: 0, ringsFrom: 0 };
  return {
    minuteOfDay,
    isOn: isOn === true,
    sinceEpochMs: isTime(sinceEpochMs) ? sinceEpochMs : 0,
    rangEpochMs: isTime(rangEpochMs) ? rangEpochMs : undefined,
    ringsFrom: 0,
  };
}

export function storedAlarm({
  minuteOfDay,
  isOn,
  sinceEpochMs,
  rangEpochMs,
}: AlarmState): object | undefined {
  return minuteOfDay === undefined ? undefined : { minuteOfDay, isOn, sinceEpochMs, rangEpochMs };
}

export class Alarm {
  /** Until then, no message could get out. */
  private isStarted = false;
  private time?: DailyTime;

  constructor(
    private readonly state: AlarmState,
    private readonly timeZone: string,
  ) {}

  /** Goes on from the state that it was given, and does not ring within `sendDelayMs`. */
  start(sendDelayMs: number): void {
    const { state } = this;
    const now = performance.now();
    this.isStarted = true;
    // Its wait ended while the flows stood still, perhaps hours ago.
    if (state.ringsFrom < now) state.dueEpochMs = undefined;
    state.ringsFrom = Math.max(state.ringsFrom, now + sendDelayMs);
  }

  /** A `restored` time leaves it on or off. With no time, it stays off. */
  obey(command: AlarmCommand, source: "flow" | "key" | "restored"): void {
    const { state } = this;
    const isTimeOfDay = typeof command === "object";
    const { minuteOfDay } = isTimeOfDay ? command : state;
    let isOn = command === "toggle" ? !state.isOn : command !== "off";
    if (minuteOfDay === undefined || (isTimeOfDay && source === "restored")) isOn = state.isOn;
    // A retained message that comes again at a start must not take away an alarm that is due.
    if (minuteOfDay === state.minuteOfDay && isOn === state.isOn) return;
    Object.assign(state, { minuteOfDay, isOn, sinceEpochMs: Date.now(), dueEpochMs: undefined });
    // As with a timer, only what was restored waits for the broker.
    if (source !== "restored") state.ringsFrom = performance.now() + (source === "key" ? SETTLE_MS : 0);
  }

  /** To be asked again and again, with a time that can be believed. It is true once for each day. */
  ringsAt(epochMs: number): boolean {
    const { state } = this;
    if (!this.isStarted || !state.isOn || state.minuteOfDay === undefined) return false;
    // A clock that was ahead when the alarm was set must not silence it until that time comes.
    state.sinceEpochMs = Math.min(state.sinceEpochMs, epochMs);
    if (this.time?.minuteOfDay !== state.minuteOfDay)
      this.time = new DailyTime(state.minuteOfDay, this.timeZone);
    const came = this.time.lastCame(epochMs);
    if (came <= state.sinceEpochMs || came === state.rangEpochMs) return false;
    if (epochMs - came < LATEST_MS) state.dueEpochMs = came;
    if (state.dueEpochMs !== came || performance.now() < state.ringsFrom) return false;
    state.rangEpochMs = came;
    return true;
  }
}
