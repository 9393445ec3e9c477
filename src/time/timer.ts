import type { Display } from "../device/display";
import type { TimerSettings } from "../schemas/timer";
import { type Count, elapsedMs, isPaused, paused, running } from "./count";
import type { TimerCommand } from "./timer-commands";
import { timerFace } from "./timer-face";
import type { TimerState } from "./timer-state";

const RINGING_MS = 60_000;
/** A `finished` that comes later than this says so. */
const LATE_MS = 1000;
/** A stored count whose moments are off by more than this is stored again: the system clock has stepped. */
const CLOCK_STEP_MS = 2000;
/** With no clock to go by, only the stored progress survives a power cut, so it is stored this often. */
const PROGRESS_MS = 60_000;

export interface TimerHost {
  isClockConfirmed(): boolean;
  /** `lateMs` is undefined if it is on time. */
  finished(lateMs: number | undefined): void;
  /** Called whenever the state file's entry is out of date. */
  save(): void;
}

/** Counts down, or up, on a panel. Each tick reads a clock and adds nothing up, so it cannot drift. */
export class Timer {
  private nextTick?: NodeJS.Timeout;
  private sendTimer?: NodeJS.Timeout;
  /** The clocks as they stood when it was last stored. */
  private stored?: { at: number; epochMs: number; confirmed: boolean };

  /** Throws if the panel lacks the digits that the settings name. */
  constructor(
    private readonly settings: TimerSettings,
    private readonly state: TimerState,
    private readonly display: Display,
    private readonly owner: unknown,
    private readonly host: TimerHost,
  ) {
    timerFace(settings, display.canvas, 0);
  }

  get phase(): "stopped" | "running" | "paused" | "finished" {
    const { count, finishedAt } = this.state;
    if (!count) return "stopped";
    if (finishedAt !== undefined) return "finished";
    return isPaused(count) ? "paused" : "running";
  }

  /** Goes on from the state that it was given, whose `finished` is not sent within `sendDelayMs`. */
  start(sendDelayMs: number): void {
    const { state } = this;
    if (state.count || state.unsent.length)
      state.sendsFrom = Math.max(state.sendsFrom, performance.now() + sendDelayMs);
    this.update();
    this.sendFinished();
  }

  /** A command that does not apply, such as `pause` while stopped, changes nothing. The count then stands at `countedMs`, if that is given. */
  obey(command: TimerCommand | undefined, countedMs?: number): void {
    const { phase, state } = this;
    const before = { ...state };
    if (typeof command === "object" && "epochMs" in command) {
      this.runTo(command.epochMs);
    } else if (typeof command === "object") {
      state.lastLengthMs = command.lengthMs;
      this.runFor(command.lengthMs);
    } else if (command === "stop" || (command === "toggle" && phase === "finished")) {
      this.begin(undefined);
    } else if (phase === "running") {
      if (command === "pause" || command === "toggle") state.count = paused(state.count!);
    } else if (phase === "paused") {
      if (command && command !== "pause")
        state.count = running(state.count!.lengthMs, state.count!.countedMs);
    } else if (command === "start" || command === "toggle") {
      this.runFor(state.lastLengthMs);
    }
    if (countedMs !== undefined) this.seek(countedMs);
    if (state.count !== before.count || state.lastLengthMs !== before.lastLengthMs) this.update();
  }

  /** Leaves the state and the picture to the timer that follows it at a deploy. */
  close(): void {
    clearTimeout(this.nextTick);
    clearTimeout(this.sendTimer);
  }

  private seek(wantedMs: number): void {
    const { phase, state } = this;
    if (phase !== "running" && phase !== "paused") return;
    const { lengthMs } = state.count!;
    const countedMs = Math.min(wantedMs, lengthMs || Infinity);
    state.count = phase === "paused" ? { lengthMs, countedMs } : running(lengthMs, countedMs);
  }

  /** A stopwatch of no length runs on. A countdown of none is stopped, as when an adjust node is turned down to 0. */
  private runFor(lengthMs: number): void {
    this.beginAnew(lengthMs || this.settings.direction === "up" ? running(lengthMs) : undefined);
  }

  /** A countdown runs until the moment, and a stopwatch shows the time since. */
  private runTo(epochMs: number): void {
    const now = Date.now();
    if (this.settings.direction === "up")
      return this.beginAnew({ lengthMs: 0, countedMs: 0, zeroEpochMs: epochMs });
    if (epochMs <= now)
      throw new Error(`Send a duration, or a moment to come: ${new Date(epochMs).toISOString()} has passed`);
    this.beginAnew({ lengthMs: epochMs - now, countedMs: 0, zeroEpochMs: now });
  }

  /** Only what was restored waits to be sent, so a count that is begun now finishes on time. */
  private beginAnew(count: Count | undefined): void {
    if (!this.state.unsent.length) this.state.sendsFrom = 0;
    this.begin(count);
  }

  private begin(count: Count | undefined): void {
    Object.assign(this.state, { count, finishedAt: undefined });
    // Shown afresh, it lies over any other timer.
    this.display.erase(this.owner);
  }

  private update(): void {
    this.store();
    this.tick();
  }

  private tick(): void {
    const { state, settings, display, owner } = this;
    clearTimeout(this.nextTick);
    const { count, finishedAt } = state;
    const ringsForMs = finishedAt === undefined ? undefined : finishedAt + RINGING_MS - performance.now();
    const countsDown = settings.direction === "down";
    if (!count || (ringsForMs ?? 1) <= 0 || (countsDown && !count.lengthMs)) {
      this.begin(undefined);
      return display.withdraw(owner);
    }
    const elapsed = Math.round(elapsedMs(count));
    if (count.lengthMs && elapsed >= count.lengthMs && finishedAt === undefined)
      return this.finish(count, elapsed);

    const left = count.lengthMs - elapsed;
    const seconds = countsDown ? Math.ceil(left / 1000) : Math.floor(elapsed / 1000);
    display.tick(timerFace(settings, display.canvas, seconds, ringsForMs !== undefined), "timer", owner);
    if (ringsForMs !== undefined) return this.tickIn(ringsForMs);
    if (isPaused(count)) return;
    if (this.isStoredFormOutdated()) this.store();
    const toNextSecond = countsDown ? left - (seconds - 1) * 1000 : (seconds + 1) * 1000 - elapsed;
    this.tickIn(count.lengthMs ? Math.min(toNextSecond, left) : toNextSecond);
  }

  private tickIn(delayMs: number): void {
    this.nextTick = setTimeout(() => this.tick(), delayMs);
  }

  private finish(count: Count, elapsed: number): void {
    const { lengthMs } = count;
    this.state.unsent.push(count);
    this.begin({ lengthMs, countedMs: lengthMs });
    // One that finished long ago, during a power cut, is reported and does not blink.
    this.state.finishedAt = performance.now() - (elapsed - lengthMs);
    this.update();
    this.sendFinished();
  }

  /** Sends each unsent `finished`, now or when its wait is over. Only then does it leave the state file. */
  private sendFinished(hasWaited = false): void {
    const { unsent, sendsFrom } = this.state;
    clearTimeout(this.sendTimer);
    if (!unsent.length) return;
    const waitMs = sendsFrom - performance.now();
    if (waitMs > 0 && !hasWaited) {
      this.sendTimer = setTimeout(() => this.sendFinished(true), waitMs);
      return;
    }
    for (const count of unsent.splice(0)) {
      const lateMs = Math.max(Math.round(elapsedMs(count) - count.lengthMs), 0);
      this.host.finished(hasWaited || lateMs > LATE_MS ? lateMs : undefined);
    }
    this.store();
  }

  private isStoredFormOutdated(): boolean {
    const { at, epochMs, confirmed } = this.stored!;
    const ageMs = performance.now() - at;
    if (!confirmed) return ageMs >= PROGRESS_MS || this.host.isClockConfirmed();
    return Math.abs(Date.now() - epochMs - ageMs) > CLOCK_STEP_MS;
  }

  private store(): void {
    const confirmed = this.host.isClockConfirmed();
    this.stored = { at: performance.now(), epochMs: Date.now(), confirmed };
    this.host.save();
  }
}
