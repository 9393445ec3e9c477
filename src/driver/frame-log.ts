import type { Frame } from "../chip/frame";
import type { Cursor } from "../family/family";
import type { Exchange } from "../transport/transport";

export type Purpose = "start" | "write" | "raw" | "refresh" | "poll";

export interface LoggedFrame extends Pick<Exchange, "read" | "waveform"> {
  readonly serial: number;
  readonly epochMs: number;
  readonly purpose: Purpose;
  readonly frame: Frame;
  readonly before: Cursor;
}

// Each kind has its own list, so that polling never pushes out what a flow wrote.
const CAPACITY = { notable: 60, refresh: 14, poll: 10 };

/** The latest frames, for the bus monitor. */
export class FrameLog {
  private readonly kept: Record<keyof typeof CAPACITY, LoggedFrame[]> = {
    notable: [],
    refresh: [],
    poll: [],
  };
  private serial = 0;

  add(purpose: Purpose, epochMs: number, frame: Frame, before: Cursor, { read, waveform }: Exchange): void {
    const kind = purpose === "refresh" || purpose === "poll" ? purpose : "notable";
    const kept = this.kept[kind];
    this.serial++;
    kept.push({ serial: this.serial, epochMs, purpose, frame, before, read, waveform });
    if (kept.length > CAPACITY[kind]) kept.shift();
  }

  /** Oldest first. Polls and refreshes are left out unless `routine` is set. */
  recent(routine: boolean): LoggedFrame[] {
    const { notable, refresh, poll } = this.kept;
    return routine ? [...notable, ...refresh, ...poll].sort((a, b) => a.serial - b.serial) : [...notable];
  }
}
