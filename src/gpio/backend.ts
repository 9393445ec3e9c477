import type { Controller } from "./controllers";
import type { DataLines, SelectLine } from "./pins";

/** Lines of real hardware. Each step may be repeated, and `close` is safe at any time and never throws. */
export interface Lines {
  /** Asks the system for the lines without driving them, so that udev can work on all of them at once. */
  reserve?(): void;
  /** Drives STB or CLK high, and leaves DIO released. */
  open(): void;
  close(): void;
}

export interface Backend {
  readonly name: "onoff" | "chardev";
  select(controller: Controller, stb: number): Lines & SelectLine;
  data(controller: Controller, clk: number, dio: number): Lines & DataLines;
}

/** For clean-up after a failure, when a second error has nothing to add. */
export function ignoringErrors(action: () => void): void {
  try {
    action();
  } catch {
    // The first failure is the one reported.
  }
}
