import type { Frame } from "../chip/frame";
import type { Chip } from "../chip/variants";
import type { Family } from "../family/family";
import type { Port } from "../gpio/pins";
import { ThreeWireBus } from "./three-wire-bus";
import type { Bus, Exchange, Transport } from "./transport";
import { TwoWireBus } from "./two-wire-bus";

/** Frames as single pin changes on a port: real GPIO, the emulator, or a program's own. */
export class BitBanged implements Transport {
  private bus?: Bus;

  constructor(
    readonly port: Port,
    private readonly chip: Chip,
    private readonly family: Family,
    private readonly clockKHz: number,
  ) {}

  open(): void {
    const { port, chip, clockKHz } = this;
    const pins = port.open();
    this.bus =
      chip.wires === 2 ? new TwoWireBus(pins, clockKHz) : new ThreeWireBus(pins, clockKHz, chip.clockPulseNs);
  }

  send(frames: readonly Frame[], wantedBits: number): Exchange[] {
    try {
      return frames.map((frame, index) =>
        this.bus!.exchange(frame, this.family.answerLength(frame), wantedBits, index === frames.length - 1),
      );
    } catch (error) {
      // With STB left low, this chip would take its neighbours' frames too.
      this.port.abandonFrame();
      throw error;
    }
  }

  close(): void {
    this.port.close();
  }
}
