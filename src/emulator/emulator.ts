import type { Key } from "../chip/keys";
import type { Led } from "../chip/leds";
import { type ChipState, litLeds } from "../chip/ram";
import { type Chip, findChip } from "../chip/variants";
import type { Drive, Level } from "../gpio/pins";
import { refuse } from "../input";
import { Logic } from "./logic";
import { ThreeWire } from "./three-wire";
import { TwoWire } from "./two-wire";
import { type Violation, ViolationLog } from "./violations";
import type { Wire } from "./wire";

export interface EmulatorOptions {
  chip?: string;
  /** What the key bits that the datasheet leaves undefined read as. 0 unless given. */
  undefinedBits?: Level;
  /** Puts the first key bit on DIO straight after the read command, as the TM1638's datasheet allows. */
  earlyKeyBit?: boolean;
}

/** The chip at pin level. It reports each breach of the datasheet and carries on. */
export class Emulator {
  readonly chip: Chip;
  private readonly log = new ViolationLog();
  private readonly logic: Logic;
  private readonly wire: Wire;

  constructor({ chip, undefinedBits = 0, earlyKeyBit = false }: EmulatorOptions = {}) {
    const { log } = this;
    this.chip = findChip(chip);
    this.logic = new Logic(this.chip, log, undefinedBits ? this.chip.undefinedKeyBits : 0);
    this.wire =
      this.chip.wires === 2 ? new TwoWire(this.logic, log) : new ThreeWire(this.logic, log, earlyKeyBit);
  }

  get state(): ChipState {
    return this.logic.state;
  }

  get lit(): Led[] {
    return litLeds(this.chip, this.state);
  }

  get heldKeys(): Key[] {
    return this.logic.heldKeys;
  }

  get violations(): readonly Violation[] {
    return this.log.list;
  }

  /** Returns to the power-on state, with new garbage in RAM. */
  powerCycle(): void {
    this.logic.powerCycle();
    this.wire.reset();
  }

  setKey(ks: number, k: number, down: boolean): void {
    this.logic.setKey([ks, k], down);
  }

  setPin(pin: "stb" | "clk" | "dio", drive: Drive, timeNs: number): void {
    if (pin !== "stb" && pin !== "clk" && pin !== "dio") refuse("The pin", '"stb", "clk" or "dio"', pin);
    if (pin === "stb" && this.chip.wires === 2) throw new Error(`The ${this.chip.name} has no STB`);
    if (drive !== 0 && drive !== 1 && drive !== "z") refuse("The level", '0, 1 or "z"', drive);
    if (!Number.isFinite(timeNs)) refuse("The time", "a number of nanoseconds", timeNs);
    this.log.now = timeNs;
    this.wire.setPin(pin, drive);
  }

  /** The level on the wire. Given a time, it also checks that the chip's output had settled. */
  readDio(timeNs?: number): Level {
    if (timeNs !== undefined) {
      this.log.now = timeNs;
      this.wire.checkOutputSettled();
    }
    return this.wire.dio;
  }
}
