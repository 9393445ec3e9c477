/** Command bytes, named as in the datasheets. */

import type { Chip, Mode } from "../chip/variants";

export const DISPLAY_MODE = 0x00;
export const DATA_SETTING = 0x40;
export const DISPLAY_CONTROL = 0x80;
export const ADDRESS = 0xc0;
export const commandOf = (byte: number): number => byte & 0xc0;

export const MODE_BITS = 0x03;
export const READ_KEYS = 0x02;
export const FIXED_ADDRESS = 0x04;
export const TEST_MODE = 0x08;
export const DISPLAY_ON = 0x08;
export const WIDTH_BITS = 0x07;
export const ADDRESS_BITS = 0x0f;

export const isKeyRead = (byte: number): boolean =>
  commandOf(byte) === DATA_SETTING && (byte & READ_KEYS) !== 0;
export const isTestMode = (byte: number): boolean =>
  commandOf(byte) === DATA_SETTING && (byte & TEST_MODE) !== 0;
export const displayControl = (on: boolean, pulseWidth: number): number =>
  DISPLAY_CONTROL | (on ? DISPLAY_ON : 0) | pulseWidth;

export const hasModeCommand = (chip: Chip): boolean => chip.modes.length > 1;

/** The mode that a display mode command selects, if the chip has it. */
export const modeOfCommand = (chip: Chip, byte: number): Mode | undefined =>
  chip.modes.find(({ command }) => command === (byte & MODE_BITS));
