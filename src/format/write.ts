/** A display-write payload, checked and rendered as a whole before anything changes. */
import type { Field } from "../board/cells";
import type { Panel } from "../board/panel";
import { decodeBytes, isBlank, isByte, isBytes, isDate, isList, isRecord, messageOf, quote } from "../input";
import { readSettings } from "../settings";
import { commaAdvice } from "./comma";
import { type Content, dashes } from "./content";
import type { Glyphs } from "./font";
import { type IndicatorStates, readIndicators, readRow } from "./indicators";
import { MISPLACED_RESET, parseJsonText, propertyAdvice } from "./payload-parts";
import { decodePayload, expectsNumber, isNumeric, render } from "./render";
import { isNoValue } from "./words";
import { type Format, WRITE_SCHEMA, type WriteOptions } from "./write-options";

/** What a device gives the renderers to draw with. */
export interface Canvas {
  readonly panel: Panel;
  readonly glyphs: Glyphs;
  readonly timeZone: string;
}

/** A value, drawn for its field. */
export interface Drawn {
  /** Kept so that it can be drawn again when a deploy changes the panel. */
  readonly value: unknown;
  readonly field: Field;
  readonly content: Content;
}

export interface Write {
  readonly options: WriteOptions;
  /** Undefined when the digits are left alone. */
  readonly drawn?: Drawn;
  readonly indicators: IndicatorStates;
  /** Erases all that this writer wrote before. */
  readonly resets?: boolean;
  /** For a message that holds: called with the name of the key that dismisses it. */
  readonly onDismiss?: (keyName: string) => void;
  readonly warning?: string;
  /** A setting that the user may want to change. It is logged only once. */
  readonly advice?: string;
  /** Goes to Catch, though the write is made: dashes, say, for a value that cannot be read. */
  readonly error?: string;
}

const CONTENT_NAMES = ["text", "number", "segments"] as const;
const LONGEST_SLIP = "segments".length;
const OPTION_NAMES = Object.keys(WRITE_SCHEMA).filter((name) => name !== "indicator");
const PROPERTY_NAMES: string[] = [...CONTENT_NAMES, "indicators", ...OPTION_NAMES];

export function fieldOf(panel: Panel, { start, width }: WriteOptions): Field {
  const count = panel.field.length;
  if (start > count) throw new Error(`start is ${start}, but the panel has ${count} digits`);
  if (width !== undefined && start + width - 1 > count) {
    throw new Error(
      `start ${start} with width ${width} reaches digit ${start + width - 1}, but the panel has ${count} digits`,
    );
  }
  return panel.field.slice(start - 1, width === undefined ? count : start - 1 + width);
}

/** The message travels on, and a later node may change what it holds. */
function copyOf(value: unknown): unknown {
  if (typeof value !== "object") return value;
  if (isBytes(value)) return Uint8Array.from(value);
  if (isList(value)) return [...value];
  return isDate(value) ? new Date(value) : value;
}

/** Dashes in place of a value, so that the last good one does not pass for current. */
const noValue = (options: WriteOptions, field: Field, cause?: string): Write => ({
  options,
  drawn: { value: NaN, field, content: dashes(field) },
  indicators: [],
  error: cause && `${cause}; showing ${dashes(field).caption}`,
});

function unknownPropertyError(payload: object): string | undefined {
  const unknown = Object.keys(payload).find((name) => !PROPERTY_NAMES.includes(name));
  if (unknown === undefined) return undefined;
  if (unknown === "reset") return MISPLACED_RESET;
  return `A property of the payload must be one of ${PROPERTY_NAMES.join(", ")}, not ${quote(unknown)}`;
}

/** A lone, short name, as in `{txet: "Hi"}`, may be a slip of the pen and no sensor's. */
function objectError(payload: Record<string, unknown>): string {
  const [name = "", second] = Object.keys(payload);
  return second === undefined && name.length <= LONGEST_SLIP
    ? `Or send one of ${CONTENT_NAMES.join(", ")}, not ${quote(name)}`
    : "The payload is an object";
}

/** Why a payload is several values where one is due; undefined if it is not. */
function severalValuesError(payload: unknown, options: WriteOptions): string | undefined {
  if (isRecord(payload)) return objectError(payload);
  if (options.format === "text" || options.format === "segments") return undefined;
  const parsed = parseJsonText(payload);
  if (isRecord(parsed)) return "The payload is JSON text";
  // Under plain `auto`, a list of bytes is segments and "[12]" is text.
  const isValues = expectsNumber(options)
    ? isList(parsed ?? payload)
    : isList(payload) && !isByte(payload[0]);
  return isValues ? `The payload is ${quote(parsed ?? payload)}, not one reading` : undefined;
}

/** `path` is where the payload was in its message. */
function draw(payload: unknown, path: string, options: WriteOptions, canvas: Canvas): Write {
  const { format, unit } = options;
  const field = fieldOf(canvas.panel, options);
  try {
    const several = severalValuesError(payload, options);
    const advice = several && propertyAdvice(payload, path, unit);
    if (advice) throw new Error(`${advice}. ${several}`);
    const value = decodePayload(options, payload);
    if (format === "auto" && typeof value === "string" && isNoValue(value, unit, unit !== ""))
      return noValue(options, field);
    // Under `number` and `duration`, NaN is one more number that cannot be shown, with a warning.
    const refusesNaN = Number.isNaN(value) && format !== "number" && format !== "duration";
    if (isNumeric(format) && (refusesNaN || isNoValue(value, unit, true)))
      throw new Error(`The payload is ${quote(value)}, not a ${format} value`);
    const content = render(value, { field, options, glyphs: canvas.glyphs, timeZone: canvas.timeZone });
    const readsNumbers = format === "auto" || isNumeric(format);
    return {
      options,
      drawn: { value: copyOf(value), field, content },
      indicators: [],
      warning: content.warning,
      advice: content.advice ?? (readsNumbers ? commaAdvice(value, options) : undefined),
    };
  } catch (error) {
    // An unreadable reading replaces the last one. Other bad payloads change nothing.
    const fromSensor = format === "auto" && (isDate(payload) || isRecord(parseJsonText(payload)));
    if (fromSensor || expectsNumber(options)) return noValue(options, field, messageOf(error));
    throw error;
  }
}

/** The same value on another panel; undefined if it has no place there, or fitted and no longer does. */
export function drawAgain(
  { value, options, content }: Drawn & { options: WriteOptions },
  canvas: Canvas,
): Drawn | undefined {
  if (options.start - 1 + (options.width ?? 1) > canvas.panel.field.length) return undefined;
  const { drawn } = draw(value, "payload", options, canvas);
  return drawn!.content.overflows && !content.overflows ? undefined : drawn;
}

/** `{text: "Hi"}` stays text on a node set to `time`, while `{number: 90}` follows one set to `duration`. */
function formatOf(name: (typeof CONTENT_NAMES)[number], format: Format, namedInMessage: boolean): Format {
  if (namedInMessage && format !== "auto") return format;
  return name === "number" && isNumeric(format) ? format : name;
}

/** `defaults.property` is the part of the message that the payload came from, for errors to name. */
export function prepareWrite(
  payload: unknown,
  defaults: WriteOptions & { property?: string },
  canvas: Canvas,
): Write {
  const { panel } = canvas;
  const path = defaults.property ?? "payload";
  if (defaults.indicator) return { options: defaults, ...readRow(payload, path, panel, defaults) };
  // A blank ends a held message, also where it would otherwise be a missing reading, and show dashes.
  if (defaults.hold && isBlank(decodeBytes(payload)))
    return { options: defaults, indicators: [], resets: true };
  if (!isRecord(payload)) return draw(payload, path, defaults, canvas);

  const [name, second] = CONTENT_NAMES.filter((known) => payload[known] !== undefined);
  const hasContent = name !== undefined || payload.indicators !== undefined;
  const unknownProperty = unknownPropertyError(payload);
  // With nothing to show in it, the object is a sensor's. `draw` refuses that, and names the part to pick.
  if (unknownProperty && !hasContent) return draw(payload, path, defaults, canvas);
  if (unknownProperty) throw new Error(unknownProperty);
  if (second)
    throw new Error(`The payload has both ${name} and ${second}; give at most one of text, number, segments`);
  if (!hasContent) {
    throw new Error("The payload has nothing to show; give text, number, segments or indicators");
  }
  const options = readSettings(WRITE_SCHEMA, payload, defaults);
  if (options.hold && options.dismissKey) panel.findKey(options.dismissKey);
  const { indicators, error } = readIndicators(panel, payload.indicators);
  if (!name) return { options, indicators, error };
  const format = formatOf(name, options.format, !isBlank(payload.format));
  const write = draw(payload[name], `${path}.${name}`, { ...options, format }, canvas);
  return { ...write, indicators, error: write.error ?? error };
}
