import { checkKey, hasKeys, type Key, keyId } from "../chip/keys";
import type { Led } from "../chip/leds";
import { type ChipState, litLeds } from "../chip/ram";
import { MINIMUM_NS } from "../chip/timing";
import { type Chip, findChip } from "../chip/variants";
import * as C from "../family/commands";
import { encodeKeys } from "../family/key-bytes";
import { Registers } from "../family/registers";
import type { Drive, Level } from "../gpio/pins";
import { hex } from "../hex";
import { refuse } from "../input";
import { type Rule, type TimingRule, type Violation, ViolationLog } from "./violations";

export interface EmulatorOptions {
  chip?: string;
  /** What the key bits that the datasheet leaves undefined read as. 0 unless given. */
  undefinedBits?: Level;
  /** Puts the first key bit on DIO straight after the read command, as the TM1638's datasheet allows. */
  earlyKeyBit?: boolean;
}

const LONG_AGO = -Infinity;

const DATA_BREACHES = {
  "write-in-read-mode": "Display data came while the chip was in read mode, and was ignored",
  "address-range": "Display data went past the last address, and was ignored",
  "stray-data": "Data followed a command that takes none, and was ignored",
};

/** The chip at pin level. It reports each breach of the datasheet and carries on. */
export class Emulator {
  readonly chip: Chip;
  private registers!: Registers;
  private readonly log = new ViolationLog();
  private readonly held = new Map<string, Key>();
  private readonly undefinedOnes: number;
  private readonly earlyKeyBit: boolean;
  /** A pseudo-random generator, for what RAM holds at power-on. */
  private garbage = 0x1628;

  private readonly host: Record<"stb" | "clk" | "dio", Drive> = { stb: "z", clk: "z", dio: "z" };
  private now = 0;
  private stbRoseAt = LONG_AGO;
  private clkRoseAt = LONG_AGO;
  private clkFellAt = LONG_AGO;
  private dioChangedAt = LONG_AGO;

  private bitCount = 0;
  private byte = 0;
  private command = 0;
  /** The key bytes being shifted out, from the read command to the end of its frame. */
  private answer?: number[];
  /** What the chip puts on DIO, from the first falling edge of a read. */
  private output?: Level;

  constructor({ chip, undefinedBits = 0, earlyKeyBit = false }: EmulatorOptions = {}) {
    this.chip = findChip(chip);
    this.undefinedOnes = undefinedBits ? this.chip.undefinedKeyBits : 0;
    this.earlyKeyBit = earlyKeyBit;
    this.powerCycle();
  }

  get state(): ChipState {
    return this.registers.report;
  }

  get lit(): Led[] {
    return litLeds(this.chip, this.registers);
  }

  get heldKeys(): Key[] {
    return [...this.held.values()];
  }

  get violations(): readonly Violation[] {
    return this.log.list;
  }

  /** Returns to the power-on state, with new garbage in RAM. */
  powerCycle(): void {
    this.registers = new Registers(this.chip);
    this.registers.ram = this.registers.ram.map(() => {
      this.garbage = (this.garbage * 75 + 74) % 65537;
      return (this.garbage % 255) + 1;
    });
    this.resetInterface();
  }

  setKey(ks: number, k: number, down: boolean): void {
    const key: Key = [ks, k];
    checkKey(this.chip, key);
    if (down) this.held.set(keyId(key), key);
    else this.held.delete(keyId(key));
  }

  setPin(pin: "stb" | "clk" | "dio", drive: Drive, timeNs: number): void {
    if (pin !== "stb" && pin !== "clk" && pin !== "dio") refuse("The pin", '"stb", "clk" or "dio"', pin);
    if (drive !== 0 && drive !== 1 && drive !== "z") refuse("The level", '0, 1 or "z"', drive);
    if (!Number.isFinite(timeNs)) refuse("The time", "a number of nanoseconds", timeNs);
    // An undriven pin is pulled high.
    const high = drive !== 0;
    const edge = high !== (this.host[pin] !== 0);
    this.host[pin] = drive;
    this.now = timeNs;
    if (edge) {
      if (pin === "stb") this.stbEdge(high);
      else if (pin === "dio") this.dioEdge();
      else if (this.selected) this.clkEdge(high);
    }
    if (this.output !== undefined ? this.host.dio !== "z" : this.host.dio === 1 && this.pullsDioLow) {
      this.report("contention", "The host drove DIO while the chip was answering a key read");
    }
  }

  /** The level on the wire. Given a time, it also checks that the chip's output had settled. */
  readDio(timeNs?: number): Level {
    if (timeNs !== undefined && this.output !== undefined) {
      this.now = timeNs;
      this.checkTiming("tPLZ", this.clkFellAt);
    }
    return this.host.dio === 0 || this.pullsDioLow ? 0 : 1;
  }

  private get pullsDioLow(): boolean {
    if (this.output !== undefined) return this.output === 0;
    return this.earlyKeyBit && this.answer !== undefined && (this.answer[0]! & 1) === 0;
  }

  private get selected(): boolean {
    return this.host.stb === 0;
  }

  private resetInterface(): void {
    this.bitCount = 0;
    this.byte = 0;
    this.answer = undefined;
    this.output = undefined;
    this.clkRoseAt = LONG_AGO;
    this.clkFellAt = LONG_AGO;
  }

  private stbEdge(high: boolean): void {
    if (high) {
      this.checkTiming("tCLK-STB", this.clkRoseAt);
      const extraBits = this.bitCount % 8;
      if (extraBits)
        this.report("partial-byte", `STB rose after ${extraBits} of a byte's 8 bits, so it was discarded`);
      this.stbRoseAt = this.now;
      this.resetInterface();
    } else {
      this.log.startFrame();
      this.checkTiming("PWSTB", this.stbRoseAt);
    }
  }

  private dioEdge(): void {
    if (this.selected && this.output === undefined) this.checkTiming("tHOLD", this.clkRoseAt);
    this.dioChangedAt = this.now;
  }

  private clkEdge(high: boolean): void {
    this.checkTiming("PWCLK", high ? this.clkFellAt : this.clkRoseAt);
    if (high) {
      this.checkTiming("clock-period", this.clkRoseAt);
      this.clkRoseAt = this.now;
      if (this.answer) this.bitCount++;
      else this.shiftIn();
    } else {
      this.clkFellAt = this.now;
      if (this.answer) this.shiftOut(this.answer);
    }
  }

  private shiftIn(): void {
    this.checkTiming("tSETUP", this.dioChangedAt);
    this.byte = (this.byte >> 1) | (this.host.dio === 0 ? 0 : 0x80);
    this.bitCount++;
    if (this.bitCount === 8) this.takeCommand(this.byte);
    else if (this.bitCount % 8 === 0) this.takeData(this.byte);
  }

  private shiftOut(answer: number[]): void {
    if (this.output === undefined) this.checkTiming("tWAIT", this.clkRoseAt);
    const bit = this.bitCount - 8;
    this.output = (((answer[bit >> 3] ?? 0xff) >> (bit & 7)) & 1) as Level;
  }

  private takeCommand(byte: number): void {
    this.command = byte;
    this.registers.command(byte);
    if (C.isTestMode(byte)) this.report("test-mode", `Command ${hex([byte])} selects the maker's test mode`);
    if (C.commandOf(byte) === C.DISPLAY_MODE && !C.modeOfCommand(this.chip, byte)) {
      const lacking = C.hasModeCommand(this.chip) ? byte & C.MODE_BITS : "command";
      this.report("unknown-command", `The ${this.chip.name} has no display mode ${lacking} (${hex([byte])})`);
    }
    if (C.isKeyRead(byte) && !hasKeys(this.chip)) {
      this.report("unknown-command", `The ${this.chip.name} has no keys to read (${hex([byte])})`);
    } else if (C.isKeyRead(byte)) {
      const seen = this.registers.scanning ? this.held.values() : [];
      this.answer = encodeKeys(this.chip, seen).map((keys) => keys | this.undefinedOnes);
    }
  }

  private takeData(byte: number): void {
    if (C.commandOf(this.command) === C.DATA_SETTING) {
      this.report("data-after-setting", "Display data followed a data setting, not an address command");
    }
    const outcome = this.registers.data(this.command, byte);
    if (outcome !== "stored") this.report(outcome, DATA_BREACHES[outcome]);
  }

  private checkTiming(rule: TimingRule, since: number): void {
    const minimum =
      rule === "tWAIT" ? this.chip.waitNs : rule === "PWCLK" ? this.chip.clockPulseNs : MINIMUM_NS[rule];
    if (this.now - since < minimum) this.log.tooShort(rule, this.now - since, minimum, this.now);
  }

  private report(rule: Rule, message: string): void {
    this.log.report(rule, message, this.now);
  }
}
