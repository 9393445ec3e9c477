/** What one write put on a run of digits. */
import type { Field } from "../board/cells";
import { scrollWindow } from "./layout";
import type { Content } from "./render";
import type { Source } from "./write";
import type { WriteOptions } from "./write-options";

export interface Layer {
  readonly owner: unknown;
  /** The index of its first digit. */
  readonly first: number;
  readonly field: Field;
  readonly content: Content;
  /** With the options, all that it takes to draw it again on another panel. */
  readonly source: Source;
  readonly options: WriteOptions;
  /** When its scroll began. */
  readonly since: number;
  /** When an overlay ends. */
  readonly until: number;
}

export const covers = (layer: Layer, digit: number): boolean =>
  digit >= layer.first && digit < layer.first + layer.field.length;

export const hides = (top: Layer, layer: Layer): boolean =>
  covers(top, layer.first) && covers(top, layer.first + layer.field.length - 1);

export const sameField = (one: Layer, other: Layer): boolean =>
  one.first === other.first && one.field.length === other.field.length;

export const cellsAt = ({ content, field, since, options }: Layer, now: number): readonly number[] =>
  content.scrolls
    ? scrollWindow(content.cells, field, Math.floor((now - since) / options.scrollMs))
    : content.cells;
