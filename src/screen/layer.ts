/** What one write put on a run of digits. */
import type { Content } from "../format/content";
import { scrollWindow } from "../format/layout";
import type { Drawn } from "../format/write";
import type { WriteOptions } from "../format/write-options";

export interface Layer extends Drawn {
  readonly owner: unknown;
  /** The index of its first digit. */
  readonly first: number;
  readonly options: WriteOptions;
  /** Dashes, once it is stale. */
  content: Content;
  /** When its scroll began. */
  since: number;
  /** Of a page and a plain write on one digit, the higher shows. */
  order: number;
  /** When an overlay ends. */
  readonly until: number;
  readonly staleAt: number;
}

export const covers = (layer: Layer, digit: number): boolean =>
  digit >= layer.first && digit < layer.first + layer.field.length;

export const hides = (top: Layer, layer: Layer): boolean =>
  covers(top, layer.first) && covers(top, layer.first + layer.field.length - 1);

export const hasContent = ({ content }: Layer): boolean => content.cells.some(Boolean);

export const sameField = (one: Layer, other: Layer): boolean =>
  one.first === other.first && one.field.length === other.field.length;

export const cellsAt = ({ content, field, since, options }: Layer, now: number): readonly number[] =>
  content.scrolls
    ? scrollWindow(content.cells, field, Math.floor((now - since) / options.scrollMs))
    : content.cells;

const wordsOf = ({ content, options, value }: Layer): string =>
  typeof value === "string" && options.format !== "segments"
    ? content.label.replace(/-?\p{Nd}+([.,]\p{Nd}+)*/gu, "0")
    : content.cells.join();

/** A scroll whose text differs from a running one's only in its numerals goes on from the same place. */
export function carryOnScroll(layer: Layer, candidates: readonly (Layer | undefined)[], now: number): void {
  const { scrollMs } = layer.options;
  const running = candidates.find(
    (old) =>
      old?.content.scrolls &&
      old.first === layer.first &&
      old.until > now &&
      old.options.scrollMs === scrollMs &&
      wordsOf(old) === wordsOf(layer),
  );
  if (running) layer.since = now - ((now - running.since) % (running.content.cells.length * scrollMs));
}
