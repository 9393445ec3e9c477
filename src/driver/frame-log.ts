import type { Frame } from "../chip/frame";
import type { Cursor } from "../family/family";
import type { Exchange } from "../transport/transport";
import type { FrameFilter } from "./traffic";

export type Purpose = "start" | "write" | "raw" | "refresh" | "poll";

export interface LoggedFrame extends Pick<Exchange, "read" | "waveform"> {
  readonly serial: number;
  readonly epochMs: number;
  readonly purpose: Purpose;
  readonly frame: Frame;
  readonly before: Cursor;
}

// Each kind has its own list, so that polling never pushes out what a flow wrote. Raw frames are among the
// notable ones, and are also kept apart, since a clock would push them out.
const CAPACITY = { notable: 60, raw: 60, refresh: 14, poll: 10 };

/** The latest frames, for the bus monitor. */
export class FrameLog {
  private readonly kept: Record<keyof typeof CAPACITY, LoggedFrame[]> = {
    notable: [],
    raw: [],
    refresh: [],
    poll: [],
  };
  private serial = 0;

  add(purpose: Purpose, epochMs: number, frame: Frame, before: Cursor, { read, waveform }: Exchange): void {
    this.serial++;
    const logged = { serial: this.serial, epochMs, purpose, frame, before, read, waveform };
    this.keep(purpose === "refresh" || purpose === "poll" ? purpose : "notable", logged);
    if (purpose === "raw") this.keep("raw", logged);
  }

  /** Oldest first. */
  recent(filter: FrameFilter): LoggedFrame[] {
    if (filter !== "all") return [...this.kept[filter]];
    const { notable, refresh, poll } = this.kept;
    return [...notable, ...refresh, ...poll].sort((a, b) => a.serial - b.serial);
  }

  private keep(kind: keyof typeof CAPACITY, logged: LoggedFrame): void {
    const kept = this.kept[kind];
    kept.push(logged);
    if (kept.length > CAPACITY[kind]) kept.shift();
  }
}
