/** What one write put on a run of digits. */
import type { Content } from "../format/content";
import { scrollWindow } from "../format/layout";
import type { Drawn, Write } from "../format/write";
import type { WriteOptions } from "../format/write-options";

const HEADING_MS = 1000;
/** Text that scrolls only once stands this long first, since its first character does not come again. */
const FIRST_PICTURE_MS = 1000;

export interface Layer extends Drawn {
  readonly owner: unknown;
  /** The index of its first digit. */
  readonly first: number;
  readonly options: WriteOptions;
  /** Replaced by dashes when the value goes stale. */
  content: Content;
  /** The label, if it has no room beside the value. It then shows alone until `headingUntil`. */
  heading?: Content;
  headingUntil: number;
  /** When it began to show, which its scroll counts from. */
  since: number;
  /** Where a page and a plain write share a digit, the one with the higher order shows. */
  order: number;
  /** When an overlay ends. */
  until: number;
  readonly staleAt: number;
  /** A clock's face, which is wrong as soon as nothing moves it on. */
  readonly ticks?: boolean;
  readonly onDismiss?: Write["onDismiss"];
}

export const covers = (layer: Layer, digit: number): boolean =>
  digit >= layer.first && digit < layer.first + layer.field.length;

export const hides = (top: Layer, layer: Layer): boolean =>
  covers(top, layer.first) && covers(top, layer.first + layer.field.length - 1);

export const hasContent = ({ content }: Layer): boolean => content.cells.some(Boolean);

export const sameField = (one: Layer, other: Layer): boolean =>
  one.first === other.first && one.field.length === other.field.length;

/** How much longer than a step the first picture of a scroll stands. */
export const restMs = (layer: Layer): number =>
  onePassMs(layer) ? Math.max(FIRST_PICTURE_MS - layer.options.scrollMs, 0) : 0;

export const scrollStartOf = (layer: Layer): number =>
  Math.max(layer.since, layer.headingUntil) + restMs(layer);

/** The cells that a layer's value fills after `elapsedMs` of scrolling. */
export const cellsAfter = ({ content, field, options }: Layer, elapsedMs: number): readonly number[] =>
  content.scrolls
    ? scrollWindow(content.cells, field, Math.floor(elapsedMs / options.scrollMs))
    : content.cells;

/** For `overflow: "once"`: how long the text takes to leave the field, after its rest. Otherwise undefined. */
export const onePassMs = ({ content, field, options }: Layer): number | undefined =>
  options.overflow === "once" && content.scrolls && !options.hold
    ? (content.cells.length - field.length) * options.scrollMs
    : undefined;

/** How much of a turn or an overlay the heading takes. Of a short one, the value keeps half. */
export function headingMs(layer: Layer, lengthMs: number): number {
  if (!layer.heading) return 0;
  return onePassMs(layer) ? HEADING_MS : Math.min(HEADING_MS, Math.floor(lengthMs / 2));
}

const wordsOf = ({ content, options, value }: Layer): string =>
  typeof value === "string" && options.format !== "segments"
    ? content.caption.replace(/-?\p{Nd}+([.,]\p{Nd}+)*/gu, "0")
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
  if (!running) return;
  const scrolledMs = (now - scrollStartOf(running)) % (running.content.cells.length * scrollMs);
  layer.since = now - scrolledMs - restMs(layer);
}
