/**
 * The TM1637's bus. Many modules have 10 nF and 10 kΩ on each line, so a released line takes 120 µs to rise, and a
 * driven one 3 µs. Both lines are therefore driven both ways, except while the chip may pull DIO low.
 */
import type { Frame } from "../chip/frame";
import type { Drive, Level, Pins } from "../gpio/pins";
import { type Bus, type Exchange, SAMPLE_STEP, WIRE } from "./transport";

/** Time for a pin to charge 10 nF. As a clock pulse, it also keeps a key read below 250 kHz. */
const EDGE_NS = 5000;
/** From lowering CLK until the chip has pulled 10 nF low. */
const ANSWER_NS = 10_000;
/** A released DIO is read this often, this many times. One that is still low then has no usable pull-up. */
const RISE_STEP_NS = 10_000;
const RISE_STEPS = 50;
/** A rise that was timed at more than this only shows that the process was held up. */
const LONGEST_RISE_NS = 10_000_000;
/** Until the chip has answered, a level must hold for this many reads, which noise on a floating pin does not. */
const STEADY_READS = 24;
/** After an ACK, the chip holds DIO low for no more clock pulses than this. */
const LONGEST_ANSWER_BITS = 9;

/** What the command byte of a checked frame showed. */
interface Check {
  /** Once DIO has been let go for this long, a low is the chip's doing. Undefined if DIO never rose. */
  readonly settleNs?: number;
  readonly acknowledged: boolean;
}

export class TwoWireBus implements Bus {
  /** The wait after each edge. A slow clock lengthens them all, for lines that only a pull-up raises. */
  private readonly pulseNs: number;
  private clk: Level = 1;
  /** DIO as driven, or while it is released, as last read. */
  private dio: Level = 1;
  private waveform: number[] = [];
  private answered = false;
  private isFree = false;

  constructor(
    private readonly pins: Pins,
    clockKHz: number,
  ) {
    this.pulseNs = Math.max(Math.ceil(5e5 / clockKHz), EDGE_NS);
  }

  /** Key reads and the last frame of a run are checked, which costs one rise of DIO. */
  exchange(frame: Frame, readCount: number, _wantedBits: number, isLast: boolean): Exchange {
    const command = frame[0]!;
    this.start();
    // A command of all zeros has no rise to time.
    const check = (readCount || isLast) && command ? this.writeChecked(command) : undefined;
    for (let index = check ? 1 : 0; index < frame.length; index++) this.writeByte(frame[index]!);
    const read: number[] = [];
    while (read.length < readCount)
      read.push(this.readByte(check?.acknowledged ? check.settleNs : undefined));
    this.stop();
    const { waveform } = this;
    return { read, pulledUp: check?.settleNs !== undefined, acknowledged: check?.acknowledged, waveform };
  }

  private start(): void {
    // A read wakes a Pi 5's link to its pins, which would otherwise bunch the first edges.
    this.pins.data.readDio();
    if (!this.isFree) this.freeDio();
    this.waveform = [];
    this.setDio(0);
  }

  /** A run that was killed in mid-frame may have left the chip holding DIO low, where it can see no start. */
  private freeDio(): void {
    for (let pulse = 0; pulse < LONGEST_ANSWER_BITS && this.timeRise() === undefined; pulse++) {
      this.setClk(0);
      this.setClk(1);
    }
    // The chip may see a high only some time after the host does.
    this.setDio(1);
    this.isFree = true;
  }

  private stop(): void {
    this.setClk(0);
    this.setDio(0);
    this.setClk(1);
    this.setDio(1);
  }

  private writeBit(level: Level): void {
    this.setClk(0);
    this.setDio(level);
    this.setClk(1);
  }

  private writeByte(byte: number): void {
    for (let bit = 0; bit < 8; bit++) this.writeBit(bitOf(byte, bit));
    this.beginAck();
    this.endAck();
  }

  /** The chip pulls DIO low from this falling edge to the next. A low that the host drives does no harm, and stays. */
  private beginAck(): void {
    if (this.dio === 1) this.setDio("z", 0);
    this.setClk(0, ANSWER_NS);
  }

  /** An ACK that proves nothing is read only for the waveform, which would otherwise show it as missing. */
  private endAck(): void {
    if (this.dio === 1) this.dio = this.pins.data.readDio();
    this.hold(0);
    this.setClk(1);
  }

  /**
   * A bare pin with a pull-down reads low in the ACK slot too. So the byte's first 1 is left to the pull-up, and
   * timed. A low that outlasts such a rise can only be a chip's.
   */
  private writeChecked(byte: number): Check {
    let bit = 0;
    for (; !bitOf(byte, bit); bit++) this.writeBit(0);
    this.setClk(0);
    const settleNs = this.findSettleTime();
    this.setDio(1);
    this.setClk(1);
    for (bit++; bit < 8; bit++) this.writeBit(bitOf(byte, bit));
    this.beginAck();
    this.setDio("z", settleNs);
    this.answered = settleNs !== undefined && this.reads(0);
    this.hold(0);
    this.setClk(1);
    return { settleNs, acknowledged: this.answered };
  }

  /** Twice DIO's rise time, which covers a chip whose threshold lies higher than the host's. */
  private findSettleTime(): number | undefined {
    let riseNs = this.timeRise();
    if (riseNs !== undefined && riseNs > RISE_STEPS * RISE_STEP_NS) {
      // The process may have been held up, which would lengthen each wait of a key read.
      this.setDio(0);
      riseNs = Math.min(riseNs, this.timeRise() ?? riseNs, LONGEST_RISE_NS);
    }
    return riseNs === undefined ? undefined : 2 * riseNs;
  }

  /** Lets go of DIO. Returns a time that its rise took at most, or undefined if it stays low. */
  private timeRise(): number | undefined {
    this.hold(0);
    if (this.pins.data.dio !== "z") this.pins.data.setDio("z");
    let elapsedNs = 0;
    for (let step = 0; step < RISE_STEPS; step++) {
      elapsedNs += this.hold(RISE_STEP_NS);
      if (this.reads(1)) return elapsedNs + this.hold(0);
    }
    return undefined;
  }

  /** With no settle time, which takes an ACK, no bit can be trusted, and all are given as 0. */
  private readByte(settleNs: number | undefined): number {
    let byte = 0;
    for (let bit = 0; bit < 8; bit++) {
      // Only a rise is slow.
      this.setClk(0, Math.max(ANSWER_NS, this.dio ? 0 : (settleNs ?? 0)));
      this.dio = settleNs === undefined ? 0 : this.pins.data.readDio();
      byte |= this.dio << bit;
      this.hold(0);
      this.setClk(1);
    }
    this.beginAck();
    this.endAck();
    return byte;
  }

  private reads(level: Level): boolean {
    for (let count = this.answered ? 1 : STEADY_READS; count > 0; count--) {
      this.dio = this.pins.data.readDio();
      if (this.dio !== level) return false;
    }
    return true;
  }

  private setClk(level: Level, holdNs = 0): void {
    this.pins.data.setClk(level);
    this.clk = level;
    this.hold(Math.max(holdNs, this.pulseNs));
  }

  /** DIO moves in a call of its own: a change while CLK is still high would be a start or a stop. */
  private setDio(drive: Drive, holdNs = this.pulseNs): void {
    const { data } = this.pins;
    if (drive === data.dio) return;
    data.setDio(drive);
    if (drive !== "z") this.dio = drive;
    this.hold(holdNs);
  }

  /** Waits, and records the wires. Returns the time since the wait before began. */
  private hold(ns: number): number {
    const stepNs = this.pins.pause(ns, 0);
    const wires = this.clk * WIRE.clk + this.dio * WIRE.dio;
    this.waveform.push((this.waveform.length ? stepNs : 0) * SAMPLE_STEP + wires);
    return stepNs;
  }
}

const bitOf = (byte: number, bit: number): Level => ((byte >> bit) & 1) as Level;
