import { type Align, type Field, MINUS } from "../board/cells";
import { quote } from "../input";
import type { Glyphs } from "./font";
import type { WriteOptions } from "./write-options";

/** A value as the cells of a field. */
export interface Content {
  /** One for each digit of the field, or a whole round of a scroll. */
  readonly cells: readonly number[];
  readonly scrolls: boolean;
  /** The content as text, for a status: a number as it was rounded, or the whole of a text. */
  readonly caption: string;
  /** What the panel reads as, where that differs from `caption`, as it does for a clipped text. */
  readonly text?: string;
  /** True if the field is too short for the value, which then scrolls, is clipped or shows as dashes. */
  readonly overflows?: boolean;
  /** A problem with this one value, for the log. */
  readonly warning?: string;
  /** A setting that the user may want to change. It is logged only once. */
  readonly advice?: string;
}

/** Where and how a value is drawn. */
export interface Target {
  readonly field: Field;
  readonly options: WriteOptions;
  readonly glyphs: Glyphs;
  readonly timeZone: string;
}

export const alignOf = ({ options }: Target): Align | undefined =>
  options.align === "auto" ? undefined : options.align;

/** What shows in place of a missing value. */
export const dashes = (field: Field): Content => ({
  cells: field.map(() => MINUS),
  scrolls: false,
  caption: "-".repeat(field.length),
  overflows: true,
});

/** Dashes for a number that does not fit, since a part of it would be another number. */
export function tooLong(value: unknown, field: Field): Content {
  const content = dashes(field);
  const room = field.length === 1 ? "1 digit" : `${field.length} digits`;
  return { ...content, warning: `Cannot show ${quote(value)} on ${room}; showing ${content.caption}` };
}
