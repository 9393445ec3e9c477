/** Command bytes and bus timing, named as in the datasheets. */

/** The bytes of one STB-low period; the first is a command. */
export type Frame = readonly number[];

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

/** The eight pulse widths, in sixteenths. */
export const PULSE_WIDTHS: readonly number[] = [1, 2, 4, 10, 11, 12, 13, 14];

export const isKeyRead = (byte: number): boolean =>
  commandOf(byte) === DATA_SETTING && (byte & READ_KEYS) !== 0;
export const isTestMode = (byte: number): boolean =>
  commandOf(byte) === DATA_SETTING && (byte & TEST_MODE) !== 0;
export const displayControl = (on: boolean, level: number): number =>
  DISPLAY_CONTROL | (on ? DISPLAY_ON : 0) | level;

/** Minimum times in nanoseconds. A chip's row has its tWAIT, and may ask for a longer PWCLK. */
export const MINIMUM_NS = {
  PWCLK: 400,
  "clock-period": 1000,
  PWSTB: 1000,
  tSETUP: 100,
  tHOLD: 100,
  "tCLK-STB": 1000,
  tPLZ: 300,
} as const;

/** The longest tWAIT of any chip. */
export const LONGEST_WAIT_NS = 2000;

export const hex = (bytes: readonly number[]): string =>
  bytes.map((byte) => byte.toString(16).toUpperCase().padStart(2, "0")).join(" ");
