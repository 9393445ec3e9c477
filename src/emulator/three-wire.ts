import { MINIMUM_NS } from "../chip/timing";
import type { PinRole } from "../gpio/pin-names";
import type { Logic } from "./logic";
import type { ViolationLog } from "./violations";
import { LONG_AGO, Wire } from "./wire";

/** STB, CLK and DIO. A frame lasts while STB is low. */
export class ThreeWire extends Wire {
  private stbRoseAt = LONG_AGO;
  private bitCount = 0;

  constructor(
    logic: Logic,
    log: ViolationLog,
    private readonly earlyKeyBit: boolean,
  ) {
    super(logic, log);
  }

  override reset(): void {
    super.reset();
    this.bitCount = 0;
  }

  protected get pullsDioLow(): boolean {
    if (this.output !== undefined) return this.output === 0;
    return this.earlyKeyBit && this.answer !== undefined && (this.answer[0]! & 1) === 0;
  }

  protected edge(pin: PinRole, high: boolean): void {
    if (pin === "stb") this.stbEdge(high);
    else if (pin === "dio") this.dioEdge();
    else if (this.selected) this.clkEdge(high);
  }

  private get selected(): boolean {
    return this.host.stb === 0;
  }

  private stbEdge(high: boolean): void {
    const { log } = this;
    if (high) {
      log.checkTime("tCLK-STB", this.clkRoseAt, MINIMUM_NS["tCLK-STB"]);
      const extraBits = this.bitCount % 8;
      if (extraBits)
        log.report("partial-byte", `STB rose after ${extraBits} of a byte's 8 bits, so it was discarded`);
      this.stbRoseAt = log.now;
      this.reset();
    } else {
      log.startFrame();
      log.checkTime("PWSTB", this.stbRoseAt, MINIMUM_NS.PWSTB);
    }
  }

  private dioEdge(): void {
    if (this.selected && this.output === undefined)
      this.log.checkTime("tHOLD", this.clkRoseAt, MINIMUM_NS.tHOLD);
    this.dioChangedAt = this.log.now;
  }

  private clkEdge(high: boolean): void {
    this.timeClkEdge(high, MINIMUM_NS["clock-period"]);
    if (!high) {
      if (this.answer) this.shiftOut(this.answer, this.bitCount - 8);
      return;
    }
    this.bitCount++;
    if (this.answer) return;
    this.shiftIn();
    if (this.bitCount === 8) this.answer = this.logic.takeCommand(this.byte);
    else if (this.bitCount % 8 === 0) this.logic.takeData(this.byte);
  }
}
