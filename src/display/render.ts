/** A value as the content of a field. */
import { hex } from "../chip/commands";
import {
  decimalText,
  decodeBytes,
  isByte,
  isBytes,
  isDate,
  isList,
  isOversized,
  quote,
  refuse,
  toBytes,
  toNumber,
} from "../input";
import { type Align, type Field, MINUS } from "../board/cells";
import { cellsToText, charactersOf, type Glyphs, textToCells } from "./font";
import { clipText, fitNumber, fitText, fitTime, scrollLoop } from "./layout";
import { decimalSpellings, durationSpellings, hexSpellings, padWithZeros, timeSpellings } from "./spellings";
import type { Format, WriteOptions } from "./write-options";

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
  readonly warning?: string;
}

interface Target {
  readonly field: Field;
  readonly options: WriteOptions;
  readonly glyphs: Glyphs;
}

const LONGEST_TEXT = 1000;
const LEFT_STROKE = 0x30;
const RIGHT_STROKE = 0x06;

const alignOf = ({ options }: Target): Align | undefined =>
  options.align === "auto" ? undefined : options.align;

function flowing(cells: number[], label: string, target: Target): Content {
  const { field, options } = target;
  const fitted = fitText(cells, field, alignOf(target) ?? "left");
  if (fitted) return { cells: fitted, scrolls: false, label };
  const scrolls = options.overflow === "scroll";
  return {
    cells: scrolls ? scrollLoop(cells, field) : clipText(cells, field),
    scrolls,
    label,
    overflows: true,
  };
}

/** The beginning of a text that its field has room for. */
function clipped(text: string, { field, glyphs }: Target): string {
  let shown = "";
  for (const character of charactersOf(text)) {
    if (!fitText(textToCells(shown + character, glyphs).cells, field, "left")) break;
    shown += character;
  }
  return shown;
}

/** The first spelling that fits; else dashes, since a part of a number is another number. */
function exact(
  value: unknown,
  spellings: string[],
  { field, glyphs }: Target,
  fit: (cells: number[]) => number[] | undefined,
): Content {
  for (const label of spellings) {
    const cells = fit(textToCells(label, glyphs).cells);
    if (cells) return { cells, scrolls: false, label };
  }
  const label = "-".repeat(field.length);
  const warning = `Cannot show ${quote(value)} on ${field.length === 1 ? "1 digit" : `${field.length} digits`}; showing ${label}`;
  return { cells: field.map(() => MINUS), scrolls: false, label, warning, overflows: true };
}

function numeric(value: unknown, spellings: string[], target: Target): Content {
  const { field, options } = target;
  const forms = options.zeroPad
    ? spellings.flatMap((text) => [padWithZeros(text, field.length), text])
    : spellings;
  return exact(value, forms, target, (cells) => fitNumber(cells, field, alignOf(target) ?? "right"));
}

const clocklike = (value: unknown, spellings: string[], target: Target): Content =>
  exact(value, spellings, target, (cells) => fitTime(cells, target.field, alignOf(target)));

function renderText(value: unknown, target: Target): Content {
  const readable = ["string", "number", "bigint", "boolean"].includes(typeof value);
  if (!readable) refuse("A text payload", "text, a number or a Buffer of UTF-8", value);
  if (isOversized(value)) refuse("A text payload", "at most 1,000 characters long", value);
  const text = String(value).replace(/[\r\n]+$/, "");
  const { cells, unknown } = textToCells(text, target.glyphs);
  const laid = flowing(cells, text, target);
  const known = unknown.reduce((rest, character) => rest.replace(character, " "), text);
  const content = { ...laid, text: laid.overflows && !laid.scrolls ? clipped(known, target) : known };
  if (!unknown.length) return content;
  return {
    ...content,
    warning: `No glyph for ${[...new Set(unknown)].slice(0, 10).map(quote).join(", ")}; left blank`,
  };
}

function renderNumber(value: unknown, target: Target): Content {
  const withExponent = typeof value === "string" && /^\s*[+-]?\d+(\.\d+)?e[+-]?\d+\s*$/i.test(value);
  const number = withExponent
    ? Number(value)
    : (toNumber(value) ?? refuse("A number payload", "a number or numeric text", value));
  return numeric(value, decimalSpellings(number, target.field.length, target.options.decimals), target);
}

function renderBar(value: unknown, target: Target): Content {
  const percent = toNumber(typeof value === "string" ? value.replace(/%\s*$/, "") : value) ?? NaN;
  if (!(percent >= 0 && percent <= 100)) refuse("A bar payload", "a number from 0 to 100", value);
  const strokes = percent && Math.max(Math.round((percent * target.field.length * 2) / 100), 1);
  const fromRight = alignOf(target) === "right";
  const half = fromRight ? RIGHT_STROKE : LEFT_STROKE;
  const cells = target.field.map((_, index) =>
    strokes >= 2 * index + 2 ? LEFT_STROKE | RIGHT_STROKE : strokes > 2 * index ? half : 0,
  );
  return { cells: fromRight ? cells.reverse() : cells, scrolls: false, label: `bar ${Math.round(percent)}%` };
}

function renderSegments(value: unknown, target: Target): Content {
  const list = isByte(value) ? [value] : value;
  if (!isList(list) && !isBytes(list)) refuse("A segments payload", "an array of bytes or a Buffer", value);
  if (list.length > LONGEST_TEXT)
    throw new Error(`Segments are at most 1,000 bytes; this payload has ${list.length}`);
  const bytes = toBytes("the segments", list);
  const content = flowing(bytes, hex(bytes), target);
  return { ...content, text: cellsToText(content.scrolls ? bytes : content.cells) };
}

function renderAuto(value: unknown, target: Target): Content {
  if (typeof value === "boolean") return renderText(value ? "On" : "OFF", target);
  if (typeof value === "number" || typeof value === "bigint") return renderNumber(value, target);
  if (isDate(value)) return RENDERERS.time(value, target);
  if (isList(value) || isBytes(value)) return renderSegments(value, target);
  if (typeof value !== "string") {
    refuse("The payload", "text, a number, true or false, a Date, bytes, null or an object", value);
  }
  const typed = decimalText(value);
  if (typed === undefined) return renderText(value, target);
  const { decimals, zeroPad } = target.options;
  const asNumber = decimalSpellings(Number(typed), target.field.length, decimals);
  return numeric(value, decimals === undefined && !zeroPad ? [typed, ...asNumber] : asNumber, target);
}

const RENDERERS: Record<Format, (value: unknown, target: Target) => Content> = {
  auto: renderAuto,
  text: renderText,
  number: renderNumber,
  hex: (value, target) => numeric(value, hexSpellings(value), target),
  time: (value, target) => clocklike(value, timeSpellings(value, target.options), target),
  duration: (value, target) => clocklike(value, durationSpellings(value, target.options.zeroPad), target),
  bar: renderBar,
  segments: renderSegments,
};

export function render(payload: unknown, format: Format, target: Target): Content {
  const value = format === "auto" || format === "segments" ? payload : decodeBytes(payload);
  // A character outside the basic plane is two units of a string's length.
  if (typeof value === "string" && value.length > LONGEST_TEXT) {
    if (value.length > 2 * LONGEST_TEXT || [...value].length > LONGEST_TEXT) {
      throw new Error(`Text is at most 1,000 characters long; ${quote(value)} is longer`);
    }
  }
  return value === null || value === "" ? renderText("", target) : RENDERERS[format](value, target);
}
