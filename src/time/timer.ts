import type { Display } from "../device/display";
import { isRecord } from "../input";
import { type Count, elapsedMs, isPaused, paused, restoredCount, running, storedCount } from "./count";
import type { TimerCommand } from "./timer-commands";
import { timerFace, type TimerSettings } from "./timer-face";

const RINGING_MS = 60_000;
/** A stored count whose moments are off by more than this is stored again: the system clock has stepped. */
const CLOCK_STEP_MS = 2000;

/** All of a timer that outlives a deploy. */
export interface TimerState {
  /** Undefined while it is stopped. */
  count?: Count;
  /** `performance.now()` when it finished, for as long as it blinks. */
  finishedAt?: number;
  /** What `start` and `toggle` run again. */
  lastLengthMs: number;
}

export interface TimerEvents {
  finished(): void;
  /** Gives the timer in the form for the state file, whenever that changes. */
  store(stored: object | undefined): void;
}

export function restoredTimer(stored: unknown): TimerState {
  const { count, lastLengthMs } = isRecord(stored) ? stored : {};
  return { count: restoredCount(count), lastLengthMs: typeof lastLengthMs === "number" ? lastLengthMs : 0 };
}

/** Counts down, or up, on a panel. Each tick reads a clock and adds nothing up, so it cannot drift. */
export class Timer {
  private nextTick?: NodeJS.Timeout;
  private storedZeroEpochMs?: number;

  /** Throws if the panel lacks the digits that the settings name. */
  constructor(
    private readonly settings: TimerSettings,
    private readonly state: TimerState,
    private readonly display: Display,
    private readonly owner: unknown,
    private readonly events: TimerEvents,
  ) {
    timerFace(settings, display.screen.canvas, 0);
  }

  get phase(): "stopped" | "running" | "paused" | "finished" {
    const { count, finishedAt } = this.state;
    return !count
      ? "stopped"
      : finishedAt !== undefined
        ? "finished"
        : isPaused(count)
          ? "paused"
          : "running";
  }

  /** Goes on from the state that it was given. */
  start(): void {
    this.store();
    this.tick();
  }

  /** A command that does not apply, such as `pause` while stopped, changes nothing. */
  obey(command: TimerCommand): void {
    const { phase, state } = this;
    if (typeof command === "object") {
      if ("epochMs" in command) this.runTo(command.epochMs);
      else this.runFor((state.lastLengthMs = command.lengthMs));
    } else if (command === "stop" || (command === "toggle" && phase === "finished")) {
      this.begin(undefined);
    } else if (phase === "running") {
      if (command === "pause" || command === "toggle") state.count = paused(state.count!);
    } else if (phase === "paused") {
      if (command !== "pause") state.count = running(state.count!.lengthMs, state.count!.countedMs);
    } else if (command === "start" || command === "toggle") {
      this.runFor(state.lastLengthMs);
    }
    this.start();
  }

  /** Leaves the state and the picture to the timer that follows it at a deploy. */
  close(): void {
    clearTimeout(this.nextTick);
  }

  /** A stopwatch of no length runs on. A countdown of none is stopped, as when an adjust node is turned down to 0. */
  private runFor(lengthMs: number): void {
    this.begin(lengthMs || this.settings.direction === "up" ? running(lengthMs) : undefined);
  }

  /** A countdown runs until the moment, and a stopwatch shows the time since. */
  private runTo(epochMs: number): void {
    const now = Date.now();
    if (this.settings.direction === "up")
      return this.begin({ lengthMs: 0, countedMs: 0, zeroEpochMs: epochMs });
    if (epochMs <= now)
      throw new Error(`Send a duration, or a moment to come: ${new Date(epochMs).toISOString()} has passed`);
    this.begin({ lengthMs: epochMs - now, countedMs: 0, zeroEpochMs: now });
  }

  private begin(count: Count | undefined): void {
    Object.assign(this.state, { count, finishedAt: undefined });
    // Shown afresh, it lies over any other timer.
    this.display.screen.erase(this.owner);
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
    display.tick(
      timerFace(settings, display.screen.canvas, seconds, ringsForMs !== undefined),
      "timer",
      owner,
    );
    if (ringsForMs !== undefined) return this.tickIn(ringsForMs);
    if (isPaused(count)) return;
    if (Math.abs(Date.now() - elapsed - this.storedZeroEpochMs!) > CLOCK_STEP_MS) this.store();
    const toNextSecond = countsDown ? left - (seconds - 1) * 1000 : (seconds + 1) * 1000 - elapsed;
    this.tickIn(count.lengthMs ? Math.min(toNextSecond, left) : toNextSecond);
  }

  private tickIn(delayMs: number): void {
    this.nextTick = setTimeout(() => this.tick(), delayMs);
  }

  private finish({ lengthMs }: Count, elapsed: number): void {
    this.begin({ lengthMs, countedMs: lengthMs });
    // One that finished long ago, during a power cut, is reported and does not blink.
    this.state.finishedAt = performance.now() - (elapsed - lengthMs);
    this.start();
    this.events.finished();
  }

  private store(): void {
    const { count, finishedAt, lastLengthMs } = this.state;
    const stored = count && finishedAt === undefined ? storedCount(count) : undefined;
    this.storedZeroEpochMs = stored?.zeroEpochMs;
    this.events.store(stored || lastLengthMs ? { count: stored, lastLengthMs } : undefined);
  }
}
