/** A chip's pins, of real hardware or of the emulator. */
import { inEnglish, type Message, message } from "../message";

export type Level = 0 | 1;
/** `"z"` lets go of the pin. */
export type Drive = Level | "z";

/** CLK and DIO, which several chips may share. */
export interface DataLines {
  /** What the host does with DIO now. */
  readonly dio: Drive;
  setClk(level: Level): void;
  setDio(drive: Drive): void;
  /** Lowers CLK and drives DIO in one call, where the back end can. */
  lowerClkWithDio?(level: Level): void;
  readDio(): Level;
}

export interface SelectLine {
  setStb(level: Level): void;
}

/** One chip's wires, with STB and CLK high. A two-wire chip's `select` is never used. */
export interface Pins {
  readonly select: SelectLine;
  readonly data: DataLines;
  /**
   * Lets at least `ns` pass, and at least `sincePreviousNs` from the start of the previous pause.
   * Returns the time between the two starts.
   */
  readonly pause: (ns: number, sincePreviousNs: number) => number;
}

export type BackendName = "onoff" | "chardev" | "spi" | "emulator";

/** Keys latch at the end of a display cycle; the SM1628 sheet allows 10 ms. */
export const FIRST_SCAN_MS = 25;

/** A back end's connection to one chip. Opening it gives the pins, except on SPI, whose controller moves them. */
export interface Port<Opened = Pins> {
  readonly backend: BackendName;
  /** Why this back end runs, in a few words. */
  readonly reason: string;
  /** The same, for the editor to translate. */
  readonly reasonMessage?: Message;
  /** A problem that does not stop the panel, such as a pin taken from I²C. */
  readonly warning?: string;
  /** How long after start-up the chip needs to have scanned its keys. */
  readonly firstScanMs: number;
  /** Never waits: it throws if the pins are not available now, and is called again after any failure. */
  open(): Opened;
  /** After a call failed in mid-frame: raises STB if it can. Never throws, like `close`. */
  abandonFrame(): void;
  close(): void;
}

/** `late` may clear in a moment, as when udev is slow. `setting` needs another configuration. `hardware` is all else. */
export type FaultKind = "late" | "setting" | "hardware";

export class GpioError extends Error {
  constructor(
    readonly kind: FaultKind,
    /** Short enough for a node's status. */
    readonly summary: Message,
    readonly remedy: string,
  ) {
    super(inEnglish(message("detail.fault", { summary, remedy })));
  }
}
