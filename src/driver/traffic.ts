/** What the bus monitor shows. */
import type { Violation } from "../emulator/violations";
import type { Message } from "../message";

/** `notable` is all but the polls and refreshes. */
export type FrameFilter = "notable" | "all" | "raw";

export interface MonitorFrame {
  serial: number;
  epochMs: number;
  purpose: string;
  sent: string;
  read: string;
  words: string;
  /** `words`, for the editor to translate. */
  message: Message;
}

export interface Traffic {
  /** Oldest first. */
  frames: MonitorFrame[];
  /** Only the emulator knows these. */
  violations?: readonly Violation[];
}
