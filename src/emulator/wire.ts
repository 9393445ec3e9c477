import { MINIMUM_NS } from "../chip/timing";
import type { Drive, Level } from "../gpio/pins";
import type { PinRole } from "../gpio/pin-names";
import type { Logic } from "./logic";
import type { ViolationLog } from "./violations";

export const LONG_AGO = -Infinity;

/** The emulated chip's pins, which turn edges into bytes. This is what two wires and three have in common. */
export abstract class Wire {
  protected readonly host: Record<PinRole, Drive> = { stb: "z", clk: "z", dio: "z" };
  protected clkRoseAt = LONG_AGO;
  protected clkFellAt = LONG_AGO;
  protected dioChangedAt = LONG_AGO;
  /** The last eight bits that came in. */
  protected byte = 0;
  /** The key bytes being shifted out, from the read command to the end of its frame. */
  protected answer?: number[];
  /** The key bit that the chip has put on DIO. */
  protected output?: Level;

  constructor(
    protected readonly logic: Logic,
    protected readonly log: ViolationLog,
  ) {}

  setPin(pin: PinRole, drive: Drive): void {
    // An undriven pin is pulled high.
    const high = drive !== 0;
    const isEdge = high !== (this.host[pin] !== 0);
    this.host[pin] = drive;
    if (isEdge) this.edge(pin, high);
    if (this.output !== undefined ? this.host.dio !== "z" : this.host.dio === 1 && this.pullsDioLow)
      this.log.report("contention", this.contention);
  }

  get dio(): Level {
    return this.host.dio === 0 || this.pullsDioLow ? 0 : 1;
  }

  checkOutputSettled(): void {
    if (this.output !== undefined) this.log.checkTime("tPLZ", this.clkFellAt, MINIMUM_NS.tPLZ);
  }

  /** Forgets the frame in progress. */
  reset(): void {
    this.byte = 0;
    this.answer = undefined;
    this.output = undefined;
    this.clkRoseAt = LONG_AGO;
    this.clkFellAt = LONG_AGO;
  }

  protected abstract edge(pin: PinRole, high: boolean): void;

  protected abstract get pullsDioLow(): boolean;

  /** What is wrong if the host drives DIO against the chip now. */
  protected get contention(): string {
    return "The host drove DIO while the chip was answering a key read";
  }

  protected timeClkEdge(high: boolean, shortestPeriodNs: number): void {
    const { log } = this;
    log.checkTime("PWCLK", high ? this.clkFellAt : this.clkRoseAt, this.logic.chip.clockPulseNs);
    if (high) {
      log.checkTime("clock-period", this.clkRoseAt, shortestPeriodNs);
      this.clkRoseAt = log.now;
    } else {
      this.clkFellAt = log.now;
    }
  }

  protected shiftIn(): void {
    this.log.checkTime("tSETUP", this.dioChangedAt, MINIMUM_NS.tSETUP);
    this.byte = (this.byte >> 1) | (this.host.dio === 0 ? 0 : 0x80);
  }

  /** Puts this bit of the answer on DIO. Past its end, the chip lets go. */
  protected shiftOut(answer: readonly number[], bit: number): void {
    if (bit === 0) this.log.checkTime("tWAIT", this.clkRoseAt, this.logic.chip.waitNs);
    this.output = (((answer[bit >> 3] ?? 0xff) >> (bit & 7)) & 1) as Level;
  }
}
