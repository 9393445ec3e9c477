/**
 * A cell is one digit's content as bits: a-g, dp and colon, in the order of `BASIC_SEGMENTS`. A character that looks
 * different on fourteen segments also carries that shape, in higher bits (see fourteen-segments.ts).
 */

export const BARS = 0x7f;
export const DP = 0x80;
export const COLON = 0x100;
/** A point follows this cell. Layout turns it into `DP`, or into an underscore where the digit has no point. */
export const POINT = 0x200;

export const MINUS = 0x40;
export const UNDERSCORE = 0x08;
export const LEFT_STROKE = 0x30;
export const RIGHT_STROKE = 0x06;
export const NUMERALS: readonly number[] = [0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f];

/** For each digit of a field, the cell bits that it has LEDs for. */
export type Field = readonly number[];

export type Align = "left" | "right" | "center";
