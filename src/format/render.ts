/** A value as the content of a field. */
import { hex } from "../chip/commands";
import { decodeBytes, isByte, isBytes, isDate, isList, isOversized, quote, refuse, toBytes } from "../input";
import { renderDuration, renderTime } from "./clocks";
import { alignOf, type Content, type Target } from "./content";
import { cellsToText, charactersOf, textToCells } from "./font";
import { clipText, fitOnColons, fitText, scrollLoop } from "./layout";
import { renderBar } from "./level";
import { renderHex, renderQuantity } from "./numbers";
import { readQuantity } from "./quantity";
import type { Format } from "./write-options";

const LONGEST_TEXT = 1000;
const LONGEST_NUMBER_TEXT = 40;
const CLOCK_TEXT = /^-?\p{Nd}+(:\p{Nd}{2}){1,2}$/u;
const BUFFER_OF_TEXT =
  "This Buffer looks like a number as text, but is shown as segments. To show the number, set format to number";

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

function renderText(value: unknown, target: Target): Content {
  const readable = ["string", "number", "bigint", "boolean"].includes(typeof value);
  if (!readable) refuse("A text payload", "text, a number or a Buffer of UTF-8", value);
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
  const quantity = readQuantity(value, target.options);
  if (!quantity && typeof value !== "number") refuse("A number payload", "a number or numeric text", value);
  return renderQuantity(value, quantity, target);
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

function renderAutoText(text: string, target: Target): Content {
  const quantity = readQuantity(text, target.options);
  if (quantity) return renderQuantity(text, quantity, target);
  const label = text.trim();
  const cells =
    CLOCK_TEXT.test(label) &&
    fitOnColons(textToCells(label, target.glyphs).cells, target.field, alignOf(target) ?? "left");
  return cells ? { cells, scrolls: false, label } : renderText(text, target);
}

function renderAuto(value: unknown, target: Target): Content {
  if (typeof value === "number" || typeof value === "bigint") return renderNumber(value, target);
  if (typeof value === "string") return renderAutoText(value, target);
  if (typeof value === "boolean") return renderText(value ? "On" : "OFF", target);
  if (isDate(value)) return renderTime(value, target);
  if (!isList(value) && !isBytes(value))
    refuse("The payload", "text, a number, true or false, a Date, bytes, null or an object", value);
  const content = renderSegments(value, target);
  const numeric =
    isBytes(value) && value.length <= LONGEST_NUMBER_TEXT && readQuantity(decodeBytes(value), target.options);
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

/** Only `auto` and `segments` take bytes as they are. */
export function valueFor(format: Format, payload: unknown): unknown {
  const value = format === "auto" || format === "segments" ? payload : decodeBytes(payload);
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
