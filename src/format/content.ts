import { type Align, type Field, MINUS } from "../board/cells";
import { quote } from "../input";
import type { Glyphs } from "./font";
import type { WriteOptions } from "./write-options";

/** A value as the cells of a field. */
export interface Content {
  /** One for each digit of the field, or a whole round of a scroll. */
  readonly cells: readonly number[];
  readonly scrolls: boolean;
  /** What was asked for, in words. */
  readonly label: string;
  /** What it reads as, where that differs. */
  readonly text?: string;
  /** It does not stand whole in its field. */
  readonly overflows?: boolean;
  /** About this value. */
  readonly warning?: string;
  /** About the node's settings, and so worth saying only once. */
  readonly advice?: string;
}

export interface Target {
  readonly field: Field;
  readonly options: WriteOptions;
  readonly glyphs: Glyphs;
  readonly timeZone: string;
}

export const alignOf = ({ options }: Target): Align | undefined =>
  options.align === "auto" ? undefined : options.align;

/** No value. */
export const dashes = (field: Field): Content => ({
  cells: field.map(() => MINUS),
  scrolls: false,
  label: "-".repeat(field.length),
  overflows: true,
});

/** Dashes, since a part of a number is another number. */
export function tooLong(value: unknown, field: Field): Content {
  const content = dashes(field);
  const room = field.length === 1 ? "1 digit" : `${field.length} digits`;
  return { ...content, warning: `Cannot show ${quote(value)} on ${room}; showing ${content.label}` };
}
