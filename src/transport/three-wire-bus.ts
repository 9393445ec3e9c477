import type { Frame } from "../chip/frame";
import { LONGEST_WAIT_NS, MINIMUM_NS } from "../chip/timing";
import type { Level, Pins } from "../gpio/pins";
import { type Bus, type Exchange, SAMPLE_STEP, WIRE } from "./transport";

// The chip's 300 ns, and time for a weak pull-up to lift DIO through its filter capacitor.
const READ_SETTLE_NS = 5000;
// A pin call lengthens each pulse by about this much or more. If not, the low pulse makes up the period.
const PIN_CALL_NS = 500;

/** The three-wire bus. Each wait starts after the pin call returns, so it holds however fast that call is. */
export class ThreeWireBus implements Bus {
  private readonly periodNs: number;
  private readonly pulseNs: number;
  /** How long DIO is given to rise before it is read. */
  private readonly settleNs: number;
  private waveform: number[] = [];
  private lastSample: Level = 1;
  private pulledUp = false;

  constructor(
    private readonly pins: Pins,
    clockKHz: number,
    shortestPulseNs: number,
  ) {
    this.periodNs = Math.ceil(Math.max(1e6 / clockKHz, MINIMUM_NS["clock-period"]));
    this.pulseNs = Math.max(Math.ceil(this.periodNs / 2) - PIN_CALL_NS, shortestPulseNs);
    this.settleNs = Math.max(this.pulseNs, READ_SETTLE_NS);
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
    const read = readCount ? this.readBytes(readCount, wantedBits) : [];
    this.record(pause(0, MINIMUM_NS["tCLK-STB"]), this.waveform[this.waveform.length - 1]! % SAMPLE_STEP);
    select.setStb(1);
    const wires = WIRE.stb | WIRE.clk | this.drivenDio();
    if (readCount) this.testPullUp(wires);
    else this.hold(0, wires);
    return { read, pulledUp: this.pulledUp, waveform: this.waveform };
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

  /** DIO stays released afterwards: the next frame's first bit takes it back. */
  private readBytes(count: number, wantedBits: number): number[] {
    const { data, pause } = this.pins;
    const bytes: number[] = [];
    data.setDio("z");
    this.record(pause(0, LONGEST_WAIT_NS), WIRE.clk | WIRE.dio);
    this.lastSample = 1;
    while (bytes.length < count) {
      let byte = 0;
      for (let bit = 0; bit < 8; bit++) {
        data.setClk(0);
        // After a 1 no bit is skipped, so that a line with no chip on it reads as all ones.
        const sampled: boolean = this.lastSample === 1 || ((wantedBits >> bit) & 1) === 1;
        const stepNs = pause(sampled ? this.settleNs : this.pulseNs, this.periodNs);
        if (sampled) this.lastSample = data.readDio();
        byte |= this.lastSample << bit;
        this.record(stepNs, this.lastSample * WIRE.dio);
        this.raiseClk(this.lastSample);
      }
      bytes.push(byte);
    }
    return bytes;
  }

  /** Finds whether DIO rises from low in time. STB must be high: only then has every chip surely let go of DIO. */
  private testPullUp(wires: number): void {
    const { data, pause } = this.pins;
    // A line that passed last time, and that the chip has just held low, needs no pulling down.
    if (!this.pulledUp || this.lastSample === 1) {
      data.setDio(0);
      data.setDio("z");
    }
    this.record(pause(this.settleNs, 0), wires);
    this.pulledUp = data.readDio() === 1;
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
