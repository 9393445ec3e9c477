/** Chooses how to draw a value, by the node's format and the value's type. */
import { decodeBytes, isBytes, isDate, isList, isOversized, quote, refuse } from "../input";
import { renderDuration, renderTime } from "./clocks";
import { type Content, type Target, tooLong } from "./content";
import { renderBar } from "./bar";
import { renderHex, renderQuantity } from "./numbers";
import { type Quantity, readQuantity, startsWithNumber } from "./quantity";
import { LONGEST_TEXT, renderAutoText, renderSegments, renderText } from "./text";
import { isTimestamp } from "./time-of-day";
import type { Format, WriteOptions } from "./write-options";

const NUMERIC_FORMATS: Format[] = ["number", "hex", "time", "duration", "bar"];
const TIMESTAMP = "Choose the format time, or the clock node: this number looks like a timestamp";
const BUFFER_OF_TEXT =
  "This Buffer looks like a number as text, but is shown as segments. To show the number, set format to number";

export const isNumeric = (format: Format): boolean => NUMERIC_FORMATS.includes(format);

export const expectsNumber = ({ format, unit }: WriteOptions): boolean =>
  format === "auto" ? unit !== "" : isNumeric(format);

function renderNumber(
  value: unknown,
  target: Target,
  quantity = readQuantity(value, target.options),
): Content {
  if (quantity) return renderQuantity(value, quantity, target);
  if (typeof value !== "number") refuse("A number payload", "a number or numeric text", value);
  return tooLong(value, target.field);
}

function renderAutoNumber(value: unknown, target: Target, quantity?: Quantity): Content {
  const content = renderNumber(value, target, quantity);
  const warnsOfTimestamp = content.overflows && !target.options.unit && isTimestamp(value);
  return warnsOfTimestamp ? { ...content, warning: `${TIMESTAMP}; showing ${content.caption}` } : content;
}

function renderAuto(value: unknown, target: Target): Content {
  if (typeof value === "number" || typeof value === "bigint") return renderAutoNumber(value, target);
  if (typeof value === "string") {
    const quantity = readQuantity(value, target.options);
    if (quantity) return renderAutoNumber(value, target, quantity);
    const content = renderAutoText(value, target);
    // Each step of a scrolling "20.9;76.9" would pass for a reading.
    if (target.options.unit && content.overflows && startsWithNumber(value))
      refuse("A reading", "one number", value);
    return content;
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

/** A payload with its bytes decoded as text, unless they are segments. Throws if it is too long. */
export function decodePayload({ format, unit }: WriteOptions, payload: unknown): unknown {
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

/** Draws a value that `decodePayload` has given. */
export const render = (value: unknown, target: Target): Content =>
  value === null || value === "" ? renderText("", target) : RENDERERS[target.options.format](value, target);
