import { MINIMUM_NS, TWO_WIRE_PERIOD_NS } from "../chip/timing";
import type { PinRole } from "../gpio/pin-names";
import { Wire } from "./wire";

/** Eight bits and the ACK. */
const CLOCKS_A_BYTE = 9;

/** CLK and DIO. While CLK is high, DIO falling starts a frame, and DIO rising stops it. */
export class TwoWire extends Wire {
  private inFrame = false;
  /** CLK's rising edges since the last start or stop. */
  private clocks = 0;
  private acknowledging = false;

  override reset(): void {
    super.reset();
    this.inFrame = false;
    this.clocks = 0;
    this.acknowledging = false;
  }

  protected get pullsDioLow(): boolean {
    return this.acknowledging || this.output === 0;
  }

  protected override get contention(): string {
    return this.acknowledging ? "The host drove DIO high against the chip's ACK" : super.contention;
  }

  protected edge(pin: PinRole, high: boolean): void {
    if (pin === "dio") this.dioEdge(high);
    else if (this.inFrame) this.clkEdge(high);
    else if (high) this.strayClock();
  }

  private dioEdge(high: boolean): void {
    const { log } = this;
    // The wire stays low while the chip holds it so.
    if (this.pullsDioLow) return;
    this.dioChangedAt = log.now;
    if (this.inFrame) log.checkTime("tHOLD", this.clkRoseAt, MINIMUM_NS.tHOLD);
    if (this.host.clk === 0) return;
    // A start or a stop needs one rising edge of its own.
    const extraBits = this.inFrame ? Math.max(this.clocks - 1, 0) % CLOCKS_A_BYTE : 0;
    if (extraBits && extraBits < 8) {
      const cause = high ? "stop" : "start";
      log.report(
        "partial-byte",
        `A ${cause} came after ${extraBits} of a byte's 8 bits, so it was discarded`,
      );
    }
    this.reset();
    this.inFrame = !high;
    log.startFrame();
  }

  private strayClock(): void {
    this.clocks++;
    if (this.clocks === 8)
      this.log.report("no-start", "A byte came with no start before it, and was ignored");
  }

  private clkEdge(high: boolean): void {
    const { read, write } = TWO_WIRE_PERIOD_NS;
    this.timeClkEdge(high, this.output === undefined ? write : read);
    if (high) this.clkRose();
    else this.clkFell();
  }

  private clkRose(): void {
    const bit = this.clocks % CLOCKS_A_BYTE;
    this.clocks++;
    if (!this.answer && bit < 8) this.shiftIn();
  }

  /** A byte counts from its 8th falling edge: until then, its last bit may turn out to be a stop. */
  private clkFell(): void {
    const { clocks, answer } = this;
    this.acknowledging = clocks % CLOCKS_A_BYTE === 8;
    this.output = undefined;
    if (!this.acknowledging) {
      if (answer && clocks < 2 * CLOCKS_A_BYTE) this.shiftOut(answer, clocks - CLOCKS_A_BYTE);
    } else if (clocks === 8) {
      this.answer = this.logic.takeCommand(this.byte);
    } else if (!answer) {
      this.logic.takeData(this.byte);
    }
  }
}
