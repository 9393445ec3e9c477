import type { Frame } from "../chip/frame";
import type { ChipState } from "../chip/ram";
import type { Chip, Mode } from "../chip/variants";
import { zeros } from "../input";
import * as C from "./commands";

/** The registers that decide what a chip shows. */
export interface DisplayState {
  ram: number[];
  grids: number;
  on: boolean;
  pulseWidth: number;
}

/** The registers that decide what becomes of a frame's data bytes. */
export interface Cursor {
  readonly setting: number;
  readonly address: number;
}

export type DataOutcome = "stored" | "write-in-read-mode" | "address-range" | "stray-data";

/** What whole bytes do to a chip. It starts in the power-on state. */
export class Registers {
  ram: number[];
  grids: number;
  on = false;
  pulseWidth = 0;
  address = 0;
  /** The last data-setting command. */
  setting = C.DATA_SETTING;
  scanning: boolean;

  constructor(readonly chip: Chip) {
    this.ram = zeros(chip.ramBytes);
    this.grids = chip.powerOnGrids;
    this.scanning = !chip.scanNeedsDisplayOn;
  }

  get state(): DisplayState {
    return { ram: this.ram.slice(), grids: this.grids, on: this.on, pulseWidth: this.pulseWidth };
  }

  get report(): ChipState {
    return { ram: this.ram.slice(), grids: this.grids, on: this.on, level: this.pulseWidth };
  }

  get cursor(): Cursor {
    return { setting: this.setting, address: this.address };
  }

  command(byte: number): void {
    switch (C.commandOf(byte)) {
      case C.DISPLAY_MODE:
        this.selectMode(C.modeOfCommand(this.chip, byte));
        break;
      case C.DATA_SETTING:
        this.setting = byte;
        break;
      case C.DISPLAY_CONTROL:
        this.on = (byte & C.DISPLAY_ON) !== 0;
        this.pulseWidth = byte & C.WIDTH_BITS;
        this.scanning ||= this.on;
        break;
      default:
        this.address = byte & C.ADDRESS_BITS;
    }
  }

  /** Takes a byte that follows `command` in its frame. */
  data(command: number, byte: number): DataOutcome {
    const kind = C.commandOf(command);
    if (kind !== C.ADDRESS && kind !== C.DATA_SETTING) return "stray-data";
    if (this.setting & C.READ_KEYS) return "write-in-read-mode";
    if (this.address >= this.ram.length) return "address-range";
    this.ram[this.address] = byte;
    if (!(this.setting & C.FIXED_ADDRESS)) this.address++;
    if (this.chip.addressWraps) this.address %= this.ram.length;
    return "stored";
  }

  frame(frame: Frame): void {
    this.command(frame[0]!);
    for (let index = 1; index < frame.length; index++) this.data(frame[0]!, frame[index]!);
  }

  private selectMode(mode: Mode | undefined): void {
    if (!mode || mode.grids === this.grids) return;
    this.grids = mode.grids;
    this.on = false;
    if (this.chip.modeStopsScan) this.scanning = false;
  }
}
