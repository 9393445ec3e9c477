/** How a picture lies in a chip's display RAM: each grid has an equal share of the bytes, lowest SEGs first. */
import { zeros } from "../input";
import { blankPicture, isSet, type Led, ledsOfMode, mostGrids, type Picture } from "./leds";
import type { Chip } from "./variants";

/** A chip's registers, as the library and the routes report them. */
export interface ChipState {
  ram: number[];
  grids: number;
  on: boolean;
  /** The pulse width, 0-7. */
  level: number;
}

export const bytesPerGrid = (chip: Chip): number => chip.ramBytes / mostGrids(chip);

/** The RAM of one module of a row, counted from 0. */
export function ramOf(chip: Chip, picture: Readonly<Picture>, index = 0): number[] {
  const [grids, bytes] = [mostGrids(chip), bytesPerGrid(chip)];
  const ram = zeros(chip.ramBytes);
  for (let grid = 0; grid < grids; grid++) {
    const word = picture[index * grids + grid]!;
    for (let byte = 0; byte < bytes; byte++) ram[grid * bytes + byte] = (word >> (8 * byte)) & 0xff;
  }
  return ram;
}

export function pictureOf(chip: Chip, ram: readonly number[]): Picture {
  const bytes = bytesPerGrid(chip);
  const picture = blankPicture(chip);
  ram.forEach((byte, address) => {
    picture[Math.floor(address / bytes)]! |= byte << (8 * (address % bytes));
  });
  return picture;
}

/** The LEDs that shine: set in RAM, driven in the current mode, with the display on. */
export function litLeds(chip: Chip, state: Omit<ChipState, "level">): Led[] {
  const mode = chip.modes.find(({ grids }) => grids === state.grids);
  if (!state.on || !mode) return [];
  const picture = pictureOf(chip, state.ram);
  return ledsOfMode(mode).filter((led) => isSet(picture, led));
}
