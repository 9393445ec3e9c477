import type { Frame } from "../chip/frame";
import type { Family } from "../family/family";
import type { Port } from "../gpio/pins";
import { Bus } from "./bus";
import type { Exchange, Transport } from "./transport";

/** Frames as single pin changes on a port: real GPIO, the emulator, or a program's own. */
export class BitBanged implements Transport {
  private bus?: Bus;

  constructor(
    readonly port: Port,
    private readonly family: Family,
    private readonly clockKHz: number,
    private readonly shortestPulseNs: number,
  ) {}

  open(): void {
    this.bus = new Bus(this.port.open(), this.clockKHz, this.shortestPulseNs);
  }

  send(frames: readonly Frame[], wantedBits: number): Exchange[] {
    try {
      return frames.map((frame) => this.bus!.exchange(frame, this.family.answerLength(frame), wantedBits));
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
