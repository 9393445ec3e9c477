/** A value as the content of a field. */
import { hex } from "../chip/commands";
import { decodeBytes, isByte, isBytes, isDate, isList, isOversized, quote, refuse, toBytes } from "../input";
import { fitSeparated, renderDuration, renderTime } from "./clocks";
import { alignOf, type Content, type Target, tooLong } from "./content";
import { cellsToText, charactersOf, textToCells } from "./font";
import { clipText, fitOnColons, fitText, scrollLoop } from "./layout";
import { renderBar } from "./level";
import { renderHex, renderQuantity } from "./numbers";
import { readQuantity } from "./quantity";
import { isTimestamp } from "./time-of-day";
import { unitSpellings } from "./units";
import type { Format, WriteOptions } from "./write-options";

const LONGEST_TEXT = 1000;
const CLOCK_TEXT = /^-?\p{Nd}+(:\p{Nd}{2}){1,2}(\s?[ap]m)?$/iu;
const NUMBER_IN_TEXT = /-?\p{Nd}+(?:[.,'’]\p{Nd}+|\s\p{Nd}{3}(?!\p{Nd}))*/gu;
const IP_ADDRESS = /^\d{1,3}(\.\d{1,3}){3}$/;
const DOLLAR_BY_NUMBER = /\$(?=\s?[-.]?\d)|(?<=\d\s?)\$/g;
const NUMERIC_FORMATS: Format[] = ["number", "hex", "time", "duration", "bar"];
const TIMESTAMP = "Choose the format time, or the clock node: this number looks like a timestamp";
const BUFFER_OF_TEXT =
  "This Buffer looks like a number as text, but is shown as segments. To show the number, set format to number";

export const isNumeric = (format: Format): boolean => NUMERIC_FORMATS.includes(format);

export const expectsNumber = ({ format, unit }: WriteOptions): boolean =>
  format === "auto" ? unit !== "" : isNumeric(format);

/** Cells that scroll or are clipped if they do not fit. */
function layOut(cells: number[], label: string, target: Target): Content {
  const { field, options } = target;
  const fitted = fitText(cells, field, alignOf(target) ?? "left");
  if (fitted) return { cells: fitted, scrolls: false, label };
  const scrolls = options.overflow !== "clip";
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

function renderText(value: unknown, target: Target): Content {
  const readable = ["string", "number", "bigint", "boolean"].includes(typeof value);
  if (!readable) refuse("A text payload", "text, a number or a Buffer of UTF-8", value);
  const text = String(value).replace(/[\r\n]+$/, "");
  const { cells, unknown } = textToCells(text, target.glyphs);
  const laid = layOut(cells, text, target);
  const known = unknown.reduce((rest, character) => rest.replace(character, " "), text);
  const content = { ...laid, text: laid.overflows && !laid.scrolls ? clipped(known, target) : known };
  if (!unknown.length) return content;
  return {
    ...content,
    warning: `No glyph for ${[...new Set(unknown)].slice(0, 10).map(quote).join(", ")}; left blank`,
  };
}

function renderNumber(value: unknown, target: Target): Content {
  const quantity = readQuantity(value, target.options);
  if (quantity) return renderQuantity(value, quantity, target);
  if (typeof value !== "number") refuse("A number payload", "a number or numeric text", value);
  return tooLong(value, target.field);
}

function renderSegments(value: unknown, target: Target): Content {
  const list = isByte(value) ? [value] : value;
  if (!isList(list) && !isBytes(list)) refuse("A segments payload", "an array of bytes or a Buffer", value);
  if (list.length > LONGEST_TEXT)
    throw new Error(`Segments are at most 1,000 bytes; this payload has ${list.length}`);
  const bytes = toBytes("the segments", list);
  const content = layOut(bytes, hex(bytes), target);
  return { ...content, text: cellsToText(content.scrolls ? bytes : content.cells) };
}

/** Text such as "7:05", moved to where the panel has a colon or a point, or else with a dash. */
function renderClockText(label: string, target: Target): Content | undefined {
  const align = alignOf(target) ?? "left";
  const cells = fitOnColons(textToCells(label, target.glyphs).cells, target.field, align);
  if (cells) return { cells, scrolls: false, label };
  return fitSeparated(label, { ...target, options: { ...target.options, align } });
}

/** Whether the first `length` characters of a text end part way through a number. */
const cutsNumber = (text: string, length: number): boolean =>
  [...text.matchAll(NUMBER_IN_TEXT)].some(
    ({ index, 0: number }) => index < length && length < index + number.length && !IP_ADDRESS.test(number),
  );

/** Text that is no reading, shown so that no part of it passes for another number. */
function renderPlainText(text: string, target: Target): Content {
  // On seven segments, "$2" would read as 52.
  const hidesDollar = text.includes("$") && !unitSpellings("$", target).length;
  const shown = hidesDollar ? text.replace(DOLLAR_BY_NUMBER, " ") : text;
  const content = renderText(shown, target);
  const isCut = content.overflows && !content.scrolls && cutsNumber(shown, clipped(shown, target).length);
  return isCut ? tooLong(text, target.field) : content;
}

function renderAutoText(text: string, target: Target): Content {
  const quantity = readQuantity(text, target.options);
  if (quantity) return renderQuantity(text, quantity, target);
  const label = text.trim();
  return (CLOCK_TEXT.test(label) && renderClockText(label, target)) || renderPlainText(text, target);
}

function renderAuto(value: unknown, target: Target): Content {
  if (typeof value === "number" || typeof value === "bigint" || typeof value === "string") {
    const content = typeof value === "string" ? renderAutoText(value, target) : renderNumber(value, target);
    if (!content.overflows || target.options.unit || !isTimestamp(value)) return content;
    return { ...content, warning: `${TIMESTAMP}; showing ${content.label}` };
  }
  if (typeof value === "boolean") return renderText(value ? "On" : "OFF", target);
  if (isDate(value)) return renderTime(value, target);
  if (target.options.unit) refuse("A reading", "a number or text", value);
  if (!isList(value) && !isBytes(value))
    refuse("The payload", "text, a number, true or false, a Date, bytes, null or an object", value);
  const content = renderSegments(value, target);
  const numeric = readQuantity(value, target.options);
  return numeric ? { ...content, advice: BUFFER_OF_TEXT } : content;
}

const RENDERERS: Record<Format, (value: unknown, target: Target) => Content> = {
  auto: renderAuto,
  text: renderText,
  number: renderNumber,
  hex: renderHex,
  time: renderTime,
  duration: renderDuration,
  bar: renderBar,
  segments: renderSegments,
};

/** A payload with its bytes decoded as text, unless they are segments. */
export function valueFor({ format, unit }: WriteOptions, payload: unknown): unknown {
  const asSegments = format === "segments" || (format === "auto" && !unit);
  const decoded = asSegments ? payload : decodeBytes(payload);
  // Bytes that spell no text, such as a Modbus register's, stay bytes, to be refused as no reading.
  const isBinary = format === "auto" && decoded !== payload && /[^\P{Cc}\s]|\ufffd/u.test(String(decoded));
  const value = isBinary ? payload : decoded;
  // A character outside the basic plane is two units of a string's length.
  const long =
    typeof value === "string"
      ? value.length > LONGEST_TEXT && (value.length > 2 * LONGEST_TEXT || [...value].length > LONGEST_TEXT)
      : typeof value === "bigint" && isOversized(value);
  if (long) throw new Error(`Text is at most 1,000 characters long; ${quote(value)} is longer`);
  return value;
}

/** `value` has been through `valueFor`. */
export const render = (value: unknown, target: Target): Content =>
  value === null || value === "" ? renderText("", target) : RENDERERS[target.options.format](value, target);
