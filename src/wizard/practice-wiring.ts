import { allKeys } from "../chip/keys";
import type { Led } from "../chip/leds";
import type { Chip } from "../chip/variants";
import { range } from "../input";
import { BASIC_SEGMENTS } from "../board/digit";
import type { Wiring } from "../board/wiring";

/** A board to practise on: four digits with points and a colon, three icons and three keys, wired at random as a real one might be. */
export function practiceWiring(chip: Chip, random: () => number): Wiring {
  const shuffled = <T>(items: T[]): T[] =>
    items
      .map((item) => ({ item, order: random() }))
      .sort((a, b) => a.order - b.order)
      .map(({ item }) => item);
  // Seven bars, on grids or on SEG lines; four digits, and a line for all else, on five lines of the other kind.
  const { grids, segs } = chip.modes.at(-1)!;
  const commonAnode = grids >= 7 && (segs.length < 7 || random() < 0.5);
  const [bars, others] = commonAnode ? [range(7, 1), segs] : [segs.slice(0, 7), range(grids, 1)];
  const [digitLines, segmentLines] = [shuffled(others.slice(0, 4)), shuffled(bars)];
  const led = (digitLine: number, segmentLine: number): Led[] => [
    commonAnode ? [segmentLine, digitLine] : [digitLine, segmentLine],
  ];
  const extra = (index: number): Led[] => led(others[4]!, bars[index]!);
  const keys = shuffled(allKeys(chip));
  return {
    digits: digitLines.map((digitLine, digit) => ({
      ...Object.fromEntries(segmentLines.map((line, bit) => [BASIC_SEGMENTS[bit]!, led(digitLine, line)])),
      ...(digit < 3 && { dp: extra(digit) }),
      ...(digit === 1 && { colon: extra(3) }),
    })),
    indicators: new Map(shuffled(["play", "pause", "disc"]).map((name, index) => [name, extra(4 + index)])),
    keys: new Map(["eject", "stop", "play"].slice(0, keys.length).map((name, index) => [name, keys[index]!])),
  };
}
