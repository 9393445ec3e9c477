/** Wirings that need no mapping. Those of real boards are facts read from the credited drivers, not checked on hardware. */
import type { Key } from "../chip/keys";
import type { Led } from "../chip/leds";
import type { Chip } from "../chip/variants";
import { range } from "../input";
import { BASIC_SEGMENTS, type Digit, type Segment } from "./digit";
import type { Wiring } from "./wiring";

export interface Preset {
  readonly id: string;
  readonly title: string;
  /** The chip on the original board. */
  readonly chip?: string;
  /** The GitHub project that documents the board. */
  readonly credit?: string;
  readonly wiring: Wiring;
  /** For each indicator that is a colon, the digit that it follows. Inferred, since the source does not say. */
  readonly colons?: Readonly<Record<string, number>>;
}

const digitOf = (leds: Led[], names: readonly Segment[] = BASIC_SEGMENTS): Digit =>
  Object.fromEntries(leds.map((led, index) => [names[index]!, [led]]));

/** A digit on each grid; `segs` carry a, b, c and so on, or the segments in `names`. */
const commonCathode = (grids: number[], segs = range(8, 1), names?: Segment[]): Digit[] =>
  grids.map((grid) =>
    digitOf(
      segs.map((seg) => [grid, seg]),
      names,
    ),
  );

/** A digit on each SEG line; `grids` carry a, b, c and so on. */
const commonAnode = (segs: number[], grids = range(7, 1)): Digit[] =>
  segs.map((seg) => digitOf(grids.map((grid) => [grid, seg])));

const wiring = (
  digits: Digit[],
  indicators: Record<string, Led> = {},
  keys: Record<string, Key> = {},
): Wiring => ({
  digits,
  indicators: new Map(Object.entries(indicators).map(([name, led]) => [name, [led]])),
  keys: new Map(Object.entries(keys)),
});

const numbered = <T>(prefix: string, items: T[], first = 1): Record<string, T> =>
  Object.fromEntries(items.map((item, index) => [`${prefix}${first + index}`, item]));

const EIGHT = range(8, 1);
const onSeg = (seg: number, grids: number[]): Led[] => grids.map((grid) => [grid, seg]);
const onK = (k: number, ksLines: number[]): Key[] => ksLines.map((ks) => [ks, k]);
const EIGHT_KEYS = numbered("S", onK(3, [1, 3, 5, 7, 2, 4, 6, 8]));
const SIXTEEN_KEYS = numbered("S", [...onK(1, EIGHT), ...onK(2, EIGHT)]);

/** Four digits, with a colon after the second. */
const clockDigits = (colon: Led[], segs?: number[]): Digit[] =>
  commonCathode(range(4, 1), segs).map((digit, index) => (index === 1 ? { ...digit, colon } : digit));

const GENERIC_COUNTS = range(4, 4);

const RECIPES: readonly (Omit<Preset, "wiring"> & { readonly build: () => Wiring })[] = [
  ...GENERIC_COUNTS.map((count) => ({
    id: `generic-${count}`,
    title: `${count} digits, common cathode`,
    build: () => wiring(commonCathode(range(count, 1))),
  })),
  ...range(5, 4).map((count) => ({
    id: `generic-anode-${count}`,
    title: `${count} digits, common anode`,
    build: () => wiring(commonAnode(range(count, 1))),
  })),
  {
    // A layout to build to, and no known board's. It takes all 13 SEG lines of the mode with four grids.
    id: "generic-14-segment",
    title: "4 digits of 14 segments",
    build: () =>
      wiring(commonCathode(range(4, 1), [...range(10, 1), 12, 13, 14], [..."abcdefghjklmn"] as Segment[])),
  },
  {
    id: "demo",
    title: "Demo panel: clock, icons and keys",
    build: () =>
      wiring(
        clockDigits([...onSeg(1, [5]), ...onSeg(2, [5])]),
        { power: [5, 3], play: [5, 4], pause: [5, 5], alarm: [5, 6], heat: [5, 7], wifi: [5, 8] },
        { power: [1, 1], menu: [2, 1], down: [3, 1], up: [4, 1], ok: [5, 1] },
      ),
  },
  {
    id: "tm1638-led-and-key",
    title: "TM1638 LED&KEY module",
    chip: "TM1638",
    credit: "maxint-rd/TM16xx",
    build: () => wiring(commonCathode(EIGHT), numbered("led", onSeg(9, EIGHT)), EIGHT_KEYS),
  },
  {
    id: "tm1638-lkm1638-bicolour",
    title: "TM1638 LKM1638 module, red and green LEDs",
    chip: "TM1638",
    credit: "gavinlyonsrepo/TM1638plus",
    build: () =>
      wiring(
        commonCathode(EIGHT),
        { ...numbered("red", onSeg(10, EIGHT)), ...numbered("green", onSeg(9, EIGHT)) },
        EIGHT_KEYS,
      ),
  },
  {
    id: "qyf-tm1638",
    title: "QYF-TM1638 module, 16 keys",
    chip: "TM1638",
    credit: "maxint-rd/TM16xx",
    build: () => wiring(commonAnode([8, 7, 6, 5, 4, 3, 2, 1], EIGHT), {}, SIXTEEN_KEYS),
  },
  {
    id: "qyf-tm1638-v1.0",
    title: "QYF-TM1638 V1.0 module, halves swapped",
    chip: "TM1638",
    credit: "gavinlyonsrepo/TM1638plus",
    build: () => wiring(commonAnode([4, 3, 2, 1, 8, 7, 6, 5], EIGHT), {}, SIXTEEN_KEYS),
  },
  {
    id: "blockthor-dvd",
    title: "DVD panel, 7 digits and a disc",
    chip: "TM1628",
    credit: "BlockThor/TM1628",
    // Its clock example has the hours on digits 1-3, the minutes on 4-5 and the seconds on 6-7.
    colons: { colon1: 3, colon2: 5 },
    build: () =>
      wiring(commonAnode([1, 2, 8, 3, 4, 5, 6]), {
        ...numbered("disc", [...onSeg(9, [2, 6, 7, 4, 3, 5]), ...onSeg(10, [7]), ...onSeg(9, [1])], 0),
        dvd: [1, 10],
        vcd: [2, 10],
        mp3: [3, 10],
        play: [5, 10],
        pause: [6, 10],
        pbc: [4, 10],
        ret: [1, 7],
        dts: [5, 7],
        ddd: [4, 7],
        colon1: [2, 7],
        colon2: [3, 7],
      }),
  },
  {
    id: "superior-dvd",
    title: "Superior DVD panel, 5 digits and 6 keys",
    chip: "TM1628",
    credit: "saper-2/TM1628-AVR-Driver",
    // Its source numbers them from the left, and five digits on a DVD player read h:mm:ss.
    colons: { colon1: 1, colon2: 3 },
    build: () =>
      wiring(
        commonAnode([1, 2, 8, 3, 4]),
        {
          colon1: [6, 9],
          colon2: [2, 5],
          dvd: [1, 9],
          play: [2, 9],
          pause: [5, 9],
          cd: [4, 9],
          vcd: [1, 5],
          dts: [5, 5],
          dd: [4, 5],
          ...numbered("disc", onSeg(10, [2, 6, 7, 4, 5, 1]), 0),
        },
        { forward: [4, 2], rewind: [4, 1], play: [3, 1], stop: [5, 1], eject: [5, 2], standby: [3, 2] },
      ),
  },
  {
    id: "sat-receiver-pt6964",
    title: "Satellite receiver panel, 4 digits and 3 keys",
    chip: "PT6964",
    credit: "ringo2k/pt6964",
    build: () =>
      wiring(
        commonCathode([3, 4, 2, 5], [1, 5, 10, 6, 9, 2, 4]),
        { point: [1, 3], red: [2, 12], green: [5, 12] },
        numbered("KEY", onK(1, [2, 1, 3])),
      ),
  },
  {
    id: "hoe-led056-6",
    title: "HOE-LED056-6 module, 6 digits",
    chip: "HT1628",
    credit: "eyesblue/HT1628_HOE-LED056-6",
    build: () => wiring(commonCathode(range(6, 1))),
  },
  {
    id: "tm1637-clock",
    title: "TM1637 clock module, 4 digits and a colon",
    chip: "TM1637",
    credit: "depklyon/raspberrypi-tm1637",
    build: () => wiring(clockDigits(onSeg(8, [2]), range(7, 1))),
  },
  {
    id: "tm1637-6",
    title: "TM1637 module, 6 digits with points",
    chip: "TM1637",
    credit: "jasonacox/TM1637TinyDisplay",
    build: () => wiring(commonCathode([3, 2, 1, 6, 5, 4])),
  },
  {
    id: "tm1637-6-keys",
    title: "TM1637 module, 6 digits and 6 keys",
    chip: "TM1637",
    credit: "bxparks/AceSegment",
    build: () => wiring(commonCathode(range(6, 1)), {}, numbered("S", onK(1, range(6, 1)))),
  },
];

/** Each wiring is built on first use, since a Node-RED needs one or two and would hold them all. */
export const PRESETS: readonly Preset[] = RECIPES.map(({ build, ...facts }) => {
  let built: Wiring | undefined;
  return {
    ...facts,
    get wiring() {
      built ??= build();
      return built;
    },
  };
});

/** A preset's wiring on a chip. Not every chip has SEG1-8, so the generic digits take its first eight lines. */
export function presetWiring(preset: Preset, { modes }: Chip): Wiring {
  const count = GENERIC_COUNTS.find((digits) => preset.id === `generic-${digits}`);
  if (!count) return preset.wiring;
  // Where a grid takes the eighth line's pin, the digits do without their points.
  const usable = modes.filter((mode) => mode.segs.length >= 7);
  const { segs } = usable.find((mode) => mode.grids >= count) ?? usable.at(-1)!;
  return wiring(commonCathode(range(count, 1), segs.slice(0, 8)));
}
