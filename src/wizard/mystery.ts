import { allKeys } from "../chip/keys";
import type { Led } from "../chip/leds";
import type { Chip } from "../chip/variants";
import { range } from "../input";
import { SEGMENTS, type Wiring } from "../board/wiring";

/** A board to practise on: four digits, three icons and three keys, wired at random as a real one might be. */
export function mysteryWiring(chip: Chip, random: () => number): Wiring {
  const shuffled = <T>(items: T[]): T[] =>
    items
      .map((item) => ({ item, order: random() }))
      .sort((a, b) => a.order - b.order)
      .map(({ item }) => item);
  const commonAnode = random() < 0.5;
  const [digitLines, segmentLines] = [shuffled(range(4, 1)), shuffled(range(7, 1))];
  const led = (digitLine: number, segmentLine: number): Led[] => [
    commonAnode ? [segmentLine, digitLine] : [digitLine, segmentLine],
  ];
  const keys = shuffled(allKeys(chip));
  return {
    digits: digitLines.map((digitLine) =>
      Object.fromEntries(segmentLines.map((line, bit) => [SEGMENTS[bit]!, led(digitLine, line)])),
    ),
    indicators: new Map(shuffled(["play", "pause", "disc"]).map((name, index) => [name, led(5, index + 1)])),
    keys: new Map(["eject", "stop", "play"].map((name, index) => [name, keys[index]!])),
  };
}
