import { checkKey, hasKeys, type Key, keyId } from "../chip/keys";
import type { ChipState } from "../chip/ram";
import type { Chip } from "../chip/variants";
import * as C from "../family/commands";
import { type KeyCoding, keyCodingOf } from "../family/key-bytes";
import { Registers } from "../family/registers";
import { hex } from "../hex";
import type { ViolationLog } from "./violations";

const DATA_BREACHES = {
  "write-in-read-mode": "Display data came while the chip was in read mode, and was ignored",
  "address-range": "Display data went past the last address, and was ignored",
  "stray-data": "Data followed a command that takes none, and was ignored",
};

/** The emulated chip behind its wire: what whole bytes do to it, and what it answers. */
export class Logic {
  private registers: Registers;
  private readonly held = new Map<string, Key>();
  private readonly coding: KeyCoding;
  private command = 0;
  /** A pseudo-random generator, for what RAM holds at power-on. */
  private garbage = 0x1628;

  /** `undefinedOnes` has the bits of a key byte that read as 1 although they hold no key. */
  constructor(
    readonly chip: Chip,
    private readonly log: ViolationLog,
    private readonly undefinedOnes: number,
  ) {
    this.coding = keyCodingOf(chip);
    this.registers = this.poweredOn();
  }

  get state(): ChipState {
    return this.registers.report;
  }

  get heldKeys(): Key[] {
    return [...this.held.values()];
  }

  setKey(key: Key, down: boolean): void {
    checkKey(this.chip, key);
    if (down) this.held.set(keyId(key), key);
    else this.held.delete(keyId(key));
  }

  powerCycle(): void {
    this.registers = this.poweredOn();
  }

  /** Takes a frame's first byte. Returns the key bytes, if it asks for them. */
  takeCommand(byte: number): number[] | undefined {
    const { chip, log } = this;
    this.command = byte;
    this.registers.command(byte);
    if (C.isTestMode(byte)) log.report("test-mode", `Command ${hex([byte])} selects the maker's test mode`);
    if (C.commandOf(byte) === C.DISPLAY_MODE && !C.modeOfCommand(chip, byte)) {
      const lacking = C.hasModeCommand(chip) ? byte & C.MODE_BITS : "command";
      log.report("unknown-command", `The ${chip.name} has no display mode ${lacking} (${hex([byte])})`);
    }
    if (!C.isKeyRead(byte)) return undefined;
    if (!hasKeys(chip)) {
      log.report("unknown-command", `The ${chip.name} has no keys to read (${hex([byte])})`);
      return undefined;
    }
    const seen = this.registers.scanning ? this.heldKeys : [];
    return this.coding.encode(seen).map((keys) => keys | this.undefinedOnes);
  }

  takeData(byte: number): void {
    if (C.commandOf(this.command) === C.DATA_SETTING)
      this.log.report("data-after-setting", "Display data followed a data setting, not an address command");
    const outcome = this.registers.data(this.command, byte);
    if (outcome !== "stored") this.log.report(outcome, DATA_BREACHES[outcome]);
  }

  private poweredOn(): Registers {
    const registers = new Registers(this.chip);
    registers.ram = registers.ram.map(() => {
      this.garbage = (this.garbage * 75 + 74) % 65537;
      return (this.garbage % 255) + 1;
    });
    return registers;
  }
}
