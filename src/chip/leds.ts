/** Where each LED sits in display RAM, and which LEDs a mode can light. */
import { range, zeros } from "../input";
import type { Chip, Mode } from "./variants";

export type Led = readonly [grid: number, seg: number];

export interface ChipState {
  ram: number[];
  grids: number;
  on: boolean;
  /** The index of the pulse width, 0-7. */
  level: number;
}

export const ledName = ([grid, seg]: Led): string => `GRID${grid}/SEG${seg}`;
export const sameLed = (one: Led, other: Led): boolean => one[0] === other[0] && one[1] === other[1];
export const addressOf = (led: Led): number => 2 * (led[0] - 1) + ((led[1] - 1) >> 3);
export const maskOf = (led: Led): number => 1 << ((led[1] - 1) & 7);

export const blankRam = (chip: Chip): number[] => zeros(chip.ramBytes);

export function setLeds(ram: number[], leds: readonly Led[], lit = true): number[] {
  for (const led of leds) {
    if (lit) ram[addressOf(led)]! |= maskOf(led);
    else ram[addressOf(led)]! &= ~maskOf(led);
  }
  return ram;
}

export const isSet = (ram: readonly number[], led: Led): boolean =>
  (ram[addressOf(led)]! & maskOf(led)) !== 0;

export const drives = (mode: Mode, [grid, seg]: Led): boolean =>
  grid >= 1 && grid <= mode.grids && mode.segs.includes(seg);

/** The mode with the fewest grids that drives all these LEDs. */
export const modeFor = (chip: Chip, leds: readonly Led[]): Mode | undefined =>
  chip.modes.find((mode) => leds.every((led) => drives(mode, led)));

export const ledsOfMode = (mode: Mode): Led[] =>
  range(mode.grids, 1).flatMap((grid) => mode.segs.map((seg): Led => [grid, seg]));

/** The LEDs that shine: set in RAM, driven in the current mode, with the display on. */
export function litLeds(chip: Chip, state: ChipState): Led[] {
  const mode = chip.modes.find(({ grids }) => grids === state.grids);
  if (!state.on || !mode) return [];
  return ledsOfMode(mode).filter((led) => isSet(state.ram, led));
}
