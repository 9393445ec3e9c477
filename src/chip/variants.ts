/** The chips as data: one row each. */
import { foldName, isOversized, range } from "../input";
import { choice } from "../settings";
import { MINIMUM_NS } from "./timing";

export interface Mode {
  /** The mode command's field that selects it. A chip with one mode has no such command. */
  readonly command?: number;
  readonly grids: number;
  /** The SEG outputs that this mode drives, numbered from 1. */
  readonly segs: readonly number[];
}

export interface KeyMatrix {
  /** How many bytes a key read gives; 0 on a chip with no keys. As bits, each holds two KS lines. */
  readonly bytes: number;
  /** It scans KS1 to this line. */
  readonly lastKs: number;
  /** Its lowest K input. */
  readonly firstK: number;
  /** The bit of each K input, from `firstK` up, for the odd KS line of a byte. */
  readonly kBits: readonly number[];
  /** How many bits higher the even KS line sits. */
  readonly evenShift: number;
  /** In place of bits, a chip may name one key at a time: KS1's code on each K input. Each further KS is one less. */
  readonly codes?: readonly number[];
}

export interface Chip {
  readonly name: string;
  /** STB, CLK and DIO; or CLK and DIO alone, on which the chip acknowledges each byte. */
  readonly wires: 3 | 2;
  /** Fewest grids first. */
  readonly modes: readonly Mode[];
  readonly ramBytes: number;
  /** Counting up, the address goes from the last to the first. */
  readonly addressWraps?: true;
  readonly powerOnGrids: number;
  /** Keys are scanned only after a display-on, both at power-on and after a mode change. */
  readonly scanNeedsDisplayOn: boolean;
  /** A mode change stops the key scan until the next display-on. */
  readonly modeStopsScan: boolean;
  readonly keys: KeyMatrix;
  /** Bits of a key byte that the datasheet leaves undefined, where others promise 0. */
  readonly undefinedKeyBits: number;
  /** tWAIT: from the read command's last rising edge to the next falling one. */
  readonly waitNs: number;
  /** PWCLK: the shortest clock pulse, high or low. */
  readonly clockPulseNs: number;
  /** A clock that is slow enough for long wires, and for a level shifter with the boards' capacitors behind it. */
  readonly slowClockKHz: number;
  /** Undefined where we have no datasheet figure. */
  readonly minSupplyVolts?: number;
  /** Its modules are commonly run from 3.3 V, below that figure. */
  readonly commonAt3V3?: true;
  readonly dioPullUp?: "inside" | "outside";
  /** It has separate DIN and DOUT pins, which must be joined to make DIO. */
  readonly splitData?: true;
}

const SEG_1_TO_10 = range(10, 1);

/** Modes with these SEG lines, from `grids` grids up. Throughout the family, command 0 means 4 grids. */
const modesFrom = (grids: number, ...segLists: number[][]): Mode[] =>
  segLists.map((segs, index) => ({ command: grids + index - 4, grids: grids + index, segs }));

const LIKE_1628 = {
  wires: 3,
  // SEG14, SEG13 and SEG12 share their pins with GRID5, GRID6 and GRID7. There is no SEG11.
  modes: modesFrom(
    4,
    [...SEG_1_TO_10, 12, 13, 14],
    [...SEG_1_TO_10, 12, 13],
    [...SEG_1_TO_10, 12],
    SEG_1_TO_10,
  ),
  ramBytes: 14,
  powerOnGrids: 7,
  scanNeedsDisplayOn: false,
  modeStopsScan: false,
  keys: { bytes: 5, lastKs: 10, firstK: 1, kBits: [0, 1], evenShift: 3 },
  undefinedKeyBits: 0,
  waitNs: 1000,
  clockPulseNs: MINIMUM_NS.PWCLK,
  slowClockKHz: 50,
} satisfies Omit<Chip, "name">;

const LIKE_1618 = {
  ...LIKE_1628,
  modes: modesFrom(
    4,
    [...range(5, 1), 12, 13, 14],
    [...range(5, 1), 12, 13],
    [...range(5, 1), 12],
    range(5, 1),
  ),
  keys: { bytes: 3, lastKs: 5, firstK: 2, kBits: [1], evenShift: 3 },
} satisfies Omit<Chip, "name">;

// Where we have no figure for the mode at power-on, a row takes the one with the most grids.
export const CHIPS: readonly Chip[] = [
  {
    ...LIKE_1628,
    name: "SM1628",
    powerOnGrids: 4,
    scanNeedsDisplayOn: true,
    modeStopsScan: true,
    undefinedKeyBits: 0xc0,
    minSupplyVolts: 4.5,
    dioPullUp: "outside",
  },
  { ...LIKE_1628, name: "AIP1628", minSupplyVolts: 3, dioPullUp: "inside" },
  { ...LIKE_1628, name: "FED1628", undefinedKeyBits: 0xc0, minSupplyVolts: 3, dioPullUp: "outside" },
  { ...LIKE_1628, name: "SW1628", minSupplyVolts: 3, dioPullUp: "inside" },
  { ...LIKE_1628, name: "GS1628", minSupplyVolts: 3, dioPullUp: "inside" },
  { ...LIKE_1628, name: "TM1628", waitNs: 2000 },
  { ...LIKE_1628, name: "TM1668", waitNs: 2000, dioPullUp: "inside" },
  { ...LIKE_1628, name: "PT6964", undefinedKeyBits: 0xc0, minSupplyVolts: 4.5, dioPullUp: "outside" },
  {
    ...LIKE_1628,
    name: "FD628",
    modeStopsScan: true,
    clockPulseNs: 500,
    minSupplyVolts: 3.3,
    dioPullUp: "inside",
  },
  { ...LIKE_1628, name: "HT1628" },
  {
    ...LIKE_1628,
    name: "TM1638",
    modes: [{ grids: 8, segs: SEG_1_TO_10 }],
    ramBytes: 16,
    powerOnGrids: 8,
    keys: { bytes: 4, lastKs: 8, firstK: 1, kBits: [2, 1, 0], evenShift: 4 },
    waitNs: 2000,
  },
  { ...LIKE_1618, name: "TM1618", minSupplyVolts: 4.5, dioPullUp: "inside" },
  { ...LIKE_1618, name: "AIP1618", minSupplyVolts: 3 },
  {
    ...LIKE_1628,
    name: "FD620",
    // Its datasheet calls bit 13 SEG8. Here SEGn is always bit n-1.
    modes: modesFrom(4, [...range(7, 1), 14], range(7, 1)),
    ramBytes: 10,
    powerOnGrids: 4,
    modeStopsScan: true,
    minSupplyVolts: 3,
    keys: { bytes: 4, lastKs: 7, firstK: 1, kBits: [0], evenShift: 3 },
  },
  {
    ...LIKE_1628,
    name: "TM1620",
    modes: modesFrom(4, [...range(8, 1), 13, 14], [...range(8, 1), 13], range(8, 1)),
    ramBytes: 12,
    powerOnGrids: 6,
    minSupplyVolts: 3,
    keys: { bytes: 0, lastKs: 0, firstK: 1, kBits: [], evenShift: 0 },
  },
  {
    ...LIKE_1628,
    name: "PT6961",
    modes: modesFrom(6, range(12, 1), range(11, 1)),
    keys: { ...LIKE_1628.keys, kBits: [0, 1, 2] },
    splitData: true,
  },
  {
    ...LIKE_1628,
    name: "CS1694",
    modes: modesFrom(6, [...SEG_1_TO_10, 12], SEG_1_TO_10),
    minSupplyVolts: 4.5,
  },
  {
    ...LIKE_1628,
    name: "TM1637",
    wires: 2,
    modes: [{ grids: 6, segs: range(8, 1) }],
    ramBytes: 6,
    // Its datasheet is silent on this, but jasonacox/TM1637TinyDisplay relies on it.
    addressWraps: true,
    powerOnGrids: 6,
    keys: { bytes: 1, lastKs: 8, firstK: 1, kBits: [], evenShift: 0, codes: [0xf7, 0xef] },
    // A shifter leaves each rise to the pull-ups, and many modules' 10 nF then take 120 µs.
    slowClockKHz: 4,
    minSupplyVolts: 4.5,
    commonAt3V3: true,
    dioPullUp: "outside",
  },
];

/** Chips that are sold on similar modules, and that take other commands. */
const NOT_DRIVEN = ["TM1650", "FD650", "FD655", "TM1640", "MAX7219", "HT16K33"];

const CHIP_CHOICE = choice(
  CHIPS.map((chip) => chip.name),
  "SM1628",
);

export const CHIP_SETTING: typeof CHIP_CHOICE = {
  ...CHIP_CHOICE,
  parse(value, name) {
    // The marking on a chip may go on, as in "FD650B-S".
    const marking = typeof value === "string" && !isOversized(value) ? foldName(value) : "";
    const other = NOT_DRIVEN.find((known) => marking.startsWith(foldName(known)));
    if (!other) return CHIP_CHOICE.parse(value, name);
    throw new Error(
      `This package does not drive the ${other}: it is not of the 1628 family, and no other chip setting will work with it`,
    );
  },
};

export function findChip(name: unknown = CHIP_SETTING.fallback): Chip {
  const known = CHIP_SETTING.parse(name, "chip");
  return CHIPS.find((chip) => chip.name === known)!;
}
