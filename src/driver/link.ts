import type { Frame } from "../chip/frame";
import type { Family, Registers } from "../family/family";
import { GpioError } from "../gpio/pins";
import { messageOf } from "../input";
import type { Exchange, Transport } from "../transport/transport";
import { message } from "../message";
import { FrameLog, type Purpose } from "./frame-log";
import type { Silence } from "./health";

const FIRST_RETRY_MS = 50;
const LONGEST_RETRY_MS = 5000;
/** udev takes up to a second to grant access to a new pin, at every deploy. That is no fault. */
const UDEV_GRACE_MS = 1500;

export interface LinkEvents {
  /** The pins are open, and the chip's state is unknown, so the listener must send all of it. */
  connected(): void;
  /** The link went up or down, or its fault changed. */
  changed(): void;
}

/** Keeps a transport open: catches every failure, retries with back-off, and tracks what the chip holds. */
export class Link {
  /** What the chip holds if every frame arrived. */
  readonly sent: Registers;
  readonly log = new FrameLog();
  fault?: GpioError;
  up = false;
  /** What was wrong with the last key read or ACK, if no chip gave it. */
  silence?: Silence;
  private retry?: NodeJS.Timeout;
  private waitedMs = 0;
  private upSince = Infinity;
  private closed = false;

  constructor(
    private readonly family: Family,
    private readonly transport: Transport,
    private readonly events: LinkEvents,
  ) {
    this.sent = family.newRegisters();
  }

  connect(): void {
    if (this.up || this.closed) return;
    clearTimeout(this.retry);
    try {
      this.transport.open();
    } catch (error) {
      return this.fail(error);
    }
    this.up = true;
    this.events.connected();
    if (!this.up) return;
    this.fault = undefined;
    this.upSince = performance.now();
    this.events.changed();
  }

  /** Returns the key bytes that the frames read, or undefined if the link is down or went down. */
  send(purpose: Purpose, frames: readonly Frame[], wantedBits = 0xff): number[] | undefined {
    if (!this.up) return undefined;
    const { sent } = this;
    let exchanges: Exchange[];
    try {
      exchanges = frames.length ? this.transport.send(frames, wantedBits) : [];
    } catch (error) {
      this.up = false;
      this.fail(error);
      return undefined;
    }
    const epochMs = Date.now();
    let read: number[] = [];
    for (let index = 0; index < frames.length; index++) {
      const exchange = exchanges[index]!;
      this.log.add(purpose, epochMs, frames[index]!, sent.cursor, exchange);
      sent.frame(frames[index]!);
      if (!exchange.read.length && exchange.acknowledged === undefined) continue;
      read = read.length ? read.concat(exchange.read) : exchange.read;
      this.silence = this.silenceOf(exchange);
    }
    return read;
  }

  close(): void {
    this.closed = true;
    this.disconnect();
  }

  /** Frees the pins, until the next `connect`. */
  disconnect(): void {
    this.up = false;
    this.fault = undefined;
    this.waitedMs = 0;
    clearTimeout(this.retry);
    this.transport.close();
  }

  private silenceOf({ pulledUp, acknowledged, read }: Exchange): Silence | undefined {
    if (!pulledUp) return "low";
    if (acknowledged === false) return "high";
    if (!read.length || !this.family.nobodyAnswered(read)) return undefined;
    return acknowledged ? "garbled" : "high";
  }

  private fail(error: unknown): void {
    if (this.closed) return;
    const fault =
      error instanceof GpioError
        ? error
        : new GpioError(
            "hardware",
            message("health.gpioFailed"),
            `Check that no other program uses or unexports these pins (${messageOf(error)}).`,
          );
    // A link that fails again soon after opening keeps backing off.
    if (performance.now() - this.upSince > LONGEST_RETRY_MS) this.waitedMs = 0;
    this.upSince = Infinity;
    if (fault.kind !== "late" || this.waitedMs >= UDEV_GRACE_MS) this.fault = fault;
    const delayMs = Math.min(FIRST_RETRY_MS + Math.round(this.waitedMs / 2), LONGEST_RETRY_MS);
    this.waitedMs += delayMs;
    this.retry = setTimeout(() => this.connect(), delayMs);
    this.events.changed();
  }
}
