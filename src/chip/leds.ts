/** A chip's LEDs, pictures of them, and which of them a mode can light. */
import { range, zeros } from "../input";
import type { Chip, Mode } from "./variants";

export type Led = readonly [grid: number, seg: number];

/** Which LEDs are set: a word for each grid, with SEGn as bit n-1. Joined modules' grids lie end to end. */
export type Picture = number[];

/** The eight pulse widths, in sixteenths. A `pulseWidth` is an index into them. */
export const PULSE_WIDTHS: readonly number[] = [1, 2, 4, 10, 11, 12, 13, 14];

export const ledName = ([grid, seg]: Led): string => `GRID${grid}/SEG${seg}`;
export const sameLed = (one: Led, other: Led): boolean => one[0] === other[0] && one[1] === other[1];
export const wordOf = (led: Led): number => led[0] - 1;
export const maskOf = (led: Led): number => 1 << (led[1] - 1);

export const mostGrids = ({ modes }: Chip): number => modes[modes.length - 1]!.grids;

export const blankPicture = (chip: Chip, modules = 1): Picture => zeros(mostGrids(chip) * modules);

export function setLeds(picture: Picture, leds: readonly Led[], lit = true): Picture {
  for (const led of leds) {
    if (lit) picture[wordOf(led)]! |= maskOf(led);
    else picture[wordOf(led)]! &= ~maskOf(led);
  }
  return picture;
}

export const isSet = (picture: Readonly<Picture>, led: Led): boolean =>
  (picture[wordOf(led)]! & maskOf(led)) !== 0;

export const drives = (mode: Mode, [grid, seg]: Led): boolean =>
  grid >= 1 && grid <= mode.grids && mode.segs.includes(seg);

/** The mode with the fewest grids that drives all these LEDs. */
export const modeFor = (chip: Chip, leds: readonly Led[]): Mode | undefined =>
  chip.modes.find((mode) => leds.every((led) => drives(mode, led)));

export const ledsOfMode = (mode: Mode): Led[] =>
  range(mode.grids, 1).flatMap((grid) => mode.segs.map((seg): Led => [grid, seg]));
