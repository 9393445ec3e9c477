/** The chips as data: one row each. */
import { range } from "../input";
import { choice } from "../settings";

export interface Mode {
  readonly grids: number;
  /** The SEG outputs that this mode drives, numbered from 1. */
  readonly segs: readonly number[];
}

export interface KeyMatrix {
  /** Each key byte holds two KS lines. */
  readonly bytes: number;
  /** The bit of K1, K2, ... for the odd KS line of a byte. */
  readonly kBits: readonly number[];
  /** How many bits higher the even KS line sits. */
  readonly evenShift: number;
}

export interface Chip {
  readonly name: string;
  /** Indexed by the mode command's field. A chip with one mode has no such command. */
  readonly modes: readonly Mode[];
  readonly ramBytes: number;
  readonly powerOnGrids: number;
  /** Keys are scanned only after a display-on, both at power-on and after a mode change. */
  readonly scanNeedsDisplayOn: boolean;
  readonly keys: KeyMatrix;
  /** Bits of a key byte that the datasheet leaves undefined, where others promise 0. */
  readonly undefinedKeyBits: number;
  /** tWAIT: from the read command's last rising edge to the next falling one. */
  readonly waitNs: number;
  /** Undefined where we have no datasheet figure. */
  readonly minSupplyVolts?: number;
  readonly dioPullUp?: "inside" | "outside";
}

const SEG_1_TO_10 = range(10, 1);

const FAMILY = {
  // SEG14, SEG13 and SEG12 share their pins with GRID5, GRID6 and GRID7. There is no SEG11.
  modes: [
    { grids: 4, segs: [...SEG_1_TO_10, 12, 13, 14] },
    { grids: 5, segs: [...SEG_1_TO_10, 12, 13] },
    { grids: 6, segs: [...SEG_1_TO_10, 12] },
    { grids: 7, segs: SEG_1_TO_10 },
  ],
  ramBytes: 14,
  powerOnGrids: 7,
  scanNeedsDisplayOn: false,
  keys: { bytes: 5, kBits: [0, 1], evenShift: 3 },
  undefinedKeyBits: 0,
  waitNs: 1000,
} satisfies Omit<Chip, "name">;

export const CHIPS: readonly Chip[] = [
  {
    ...FAMILY,
    name: "SM1628",
    powerOnGrids: 4,
    scanNeedsDisplayOn: true,
    undefinedKeyBits: 0xc0,
    minSupplyVolts: 4.5,
    dioPullUp: "outside",
  },
  { ...FAMILY, name: "AIP1628", minSupplyVolts: 3, dioPullUp: "inside" },
  { ...FAMILY, name: "FED1628", undefinedKeyBits: 0xc0, minSupplyVolts: 3, dioPullUp: "outside" },
  { ...FAMILY, name: "SW1628", minSupplyVolts: 3, dioPullUp: "inside" },
  { ...FAMILY, name: "GS1628", minSupplyVolts: 3, dioPullUp: "inside" },
  { ...FAMILY, name: "TM1628", waitNs: 2000 },
  { ...FAMILY, name: "TM1668" },
  { ...FAMILY, name: "PT6964" },
  { ...FAMILY, name: "FD628" },
  { ...FAMILY, name: "HT1628" },
  {
    ...FAMILY,
    name: "TM1638",
    modes: [{ grids: 8, segs: SEG_1_TO_10 }],
    ramBytes: 16,
    powerOnGrids: 8,
    keys: { bytes: 4, kBits: [2, 1, 0], evenShift: 4 },
    waitNs: 2000,
  },
];

export const CHIP_SETTING = choice(
  CHIPS.map((chip) => chip.name),
  "SM1628",
);

export function findChip(name: unknown = CHIP_SETTING.fallback): Chip {
  const known = CHIP_SETTING.parse(name, "chip");
  return CHIPS.find((chip) => chip.name === known)!;
}

export const hasModeCommand = (chip: Chip): boolean => chip.modes.length > 1;
