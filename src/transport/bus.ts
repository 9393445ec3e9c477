import { type Frame, MINIMUM_NS } from "../chip/commands";
import type { Level, Pins } from "../gpio/pins";
import { type Exchange, SAMPLE_STEP, WIRE } from "./transport";

// The chip's 300 ns, and time for a weak pull-up to lift DIO through its filter capacitor.
const READ_SETTLE_NS = 5000;
// A pin call lengthens each pulse by about this much or more. If not, the low pulse makes up the period.
const PIN_CALL_NS = 500;

/** The three-wire bus. Each wait starts after the pin call returns, so it holds however fast that call is. */
export class Bus {
  private readonly periodNs: number;
  private readonly pulseNs: number;
  private waveform: number[] = [];

  constructor(
    private readonly pins: Pins,
    clockKHz: number,
    shortestPulseNs: number = MINIMUM_NS.PWCLK,
  ) {
    this.periodNs = Math.ceil(Math.max(1e6 / clockKHz, MINIMUM_NS["clock-period"]));
    this.pulseNs = Math.max(Math.ceil(this.periodNs / 2) - PIN_CALL_NS, shortestPulseNs);
    // Opening the pins may have raised STB just now, so the first frame must count PWSTB from here.
    pins.pause(0, 0);
  }

  /** Sends a frame, then reads `readCount` bytes. Bits outside `wantedBits` may be skipped and given as 0. */
  exchange(frame: Frame, readCount: number, wantedBits: number): Exchange {
    const { select, pause } = this.pins;
    pause(0, Math.max(MINIMUM_NS.PWSTB, this.pulseNs));
    select.setStb(0);
    this.waveform = [WIRE.clk | this.drivenDio()];
    for (const byte of frame) this.writeByte(byte);
    const sawHigh = readCount > 0 && this.releaseDio();
    const read = readCount ? this.readBytes(readCount, wantedBits) : [];
    this.record(pause(0, MINIMUM_NS["tCLK-STB"]), this.waveform[this.waveform.length - 1]! % SAMPLE_STEP);
    select.setStb(1);
    this.hold(0, WIRE.stb | WIRE.clk | this.drivenDio());
    return { read, sawHigh, waveform: this.waveform };
  }

  private writeByte(byte: number): void {
    const { data, pause } = this.pins;
    for (let bit = 0; bit < 8; bit++) {
      const level = ((byte >> bit) & 1) as Level;
      if (level === data.dio) {
        data.setClk(0);
      } else if (data.lowerClkWithDio) {
        data.lowerClkWithDio(level);
      } else {
        data.setClk(0);
        data.setDio(level);
      }
      this.record(pause(this.pulseNs, this.periodNs), level * WIRE.dio);
      this.raiseClk(level);
    }
  }

  /** Says whether it rose. It stays released afterwards: the next frame's first bit takes it back. */
  private releaseDio(): boolean {
    const { data } = this.pins;
    data.setDio("z");
    // This is also longer than any chip's tWAIT.
    const stepNs = this.pins.pause(Math.max(this.pulseNs, READ_SETTLE_NS), 0);
    const level = data.readDio();
    this.record(stepNs, WIRE.clk | (level * WIRE.dio));
    return level === 1;
  }

  private readBytes(count: number, wantedBits: number): number[] {
    const { data, pause } = this.pins;
    const bytes: number[] = [];
    // Until a 0 shows that a chip is there, every bit counts.
    let answered = false;
    while (bytes.length < count) {
      let byte = 0;
      for (let bit = 0; bit < 8; bit++) {
        data.setClk(0);
        const sampled: boolean = !answered || ((wantedBits >> bit) & 1) === 1;
        const stepNs = pause(Math.max(this.pulseNs, sampled ? READ_SETTLE_NS : 0), this.periodNs);
        const level: Level = sampled ? data.readDio() : 0;
        answered ||= level === 0;
        byte |= level << bit;
        this.record(stepNs, level * WIRE.dio);
        this.raiseClk(level);
      }
      bytes.push(byte);
    }
    return bytes;
  }

  private raiseClk(dio: Level): void {
    this.pins.data.setClk(1);
    this.hold(this.pulseNs, WIRE.clk | (dio * WIRE.dio));
  }

  private drivenDio(): number {
    return this.pins.data.dio === 0 ? 0 : WIRE.dio;
  }

  private hold(ns: number, wires: number): void {
    this.record(this.pins.pause(ns, 0), wires);
  }

  private record(stepNs: number, wires: number): void {
    this.waveform.push(stepNs * SAMPLE_STEP + wires);
  }
}
