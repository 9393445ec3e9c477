/** How the driver exchanges frames with a chip, whether by single pins or by SPI. */
import type { Frame } from "../chip/frame";
import type { Port } from "../gpio/pins";

/** Bits of a sample in a waveform; the bits above them count nanoseconds since the sample before. */
export const WIRE = { stb: 1, clk: 2, dio: 4 } as const;
export const SAMPLE_STEP = 8;

export interface Exchange {
  /** The bytes that the chip answered. */
  readonly read: number[];
  /** For a key read or a checked frame: whether DIO went high while the chip was sure to leave it alone. If not, the zeros read mean nothing. */
  readonly pulledUp: boolean;
  /** On two wires, where the frame was checked: whether the chip held DIO low in its ACK slot. */
  readonly acknowledged?: boolean;
  /** The wires after each step of the frame, where the host moves them itself. */
  readonly waveform?: number[];
}

/** The edges of one kind of wire. */
export interface Bus {
  /** Sends a frame, then reads `readCount` bytes. `isLast` marks the end of a run of frames. */
  exchange(frame: Frame, readCount: number, wantedBits: number, isLast: boolean): Exchange;
}

export interface Transport {
  /** Which back end runs, and why. */
  readonly port: Port<unknown>;
  /** Never waits: it throws if the pins are not available now, and is called again after any failure. */
  open(): void;
  /**
   * Gives one exchange for each frame. Bits of an answer outside `wantedBits` may be skipped and given as 0.
   * If it throws, it leaves the chip deselected where it can.
   */
  send(frames: readonly Frame[], wantedBits: number): Exchange[];
  /** Never throws. */
  close(): void;
}
