/** A display-write payload, checked and rendered as a whole before anything changes. */
import type { Field } from "../board/cells";
import type { Panel } from "../board/panel";
import { isBlank, isBytes, isDate, isList, isRecord, quote, refuse } from "../input";
import { readSettings } from "../settings";
import { type Content, dashes } from "./content";
import type { Glyphs } from "./font";
import { driveRow, type IndicatorStates, readIndicators } from "./indicators";
import { isUnavailable } from "./quantity";
import { render, valueFor } from "./render";
import { type Format, WRITE_SCHEMA, type WriteOptions } from "./write-options";

/** What a device gives the renderers to draw with. */
export interface Canvas {
  readonly panel: Panel;
  readonly glyphs: Glyphs;
  readonly timeZone: string;
}

/** A value, drawn for its field. */
export interface Drawn {
  /** With the options, all that it takes to draw it again on another panel. */
  readonly value: unknown;
  readonly field: Field;
  readonly content: Content;
}

export interface Write {
  readonly options: WriteOptions;
  /** Undefined when the digits are left alone. */
  readonly drawn?: Drawn;
  readonly indicators: IndicatorStates;
  /** All that its writer wrote before goes first. */
  readonly resets?: boolean;
  readonly warning?: string;
  /** The write is made, and its sender is told this all the same. */
  readonly error?: string;
}

const CONTENT_NAMES = ["text", "number", "segments"] as const;
const OPTION_NAMES = Object.keys(WRITE_SCHEMA).filter((name) => name !== "indicator");
const PROPERTY_NAMES: string[] = [...CONTENT_NAMES, "indicators", ...OPTION_NAMES];
const NUMERIC_FORMATS: Format[] = ["number", "hex", "time", "duration", "bar"];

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
const copyOf = (value: unknown): unknown =>
  typeof value !== "object"
    ? value
    : isBytes(value)
      ? Uint8Array.from(value)
      : isList(value)
        ? [...value]
        : isDate(value)
          ? new Date(value)
          : value;

function draw(
  payload: unknown,
  options: WriteOptions,
  { panel, glyphs, timeZone }: Canvas,
  indicators: IndicatorStates = [],
): Write {
  const { format, unit } = options;
  const field = fieldOf(panel, options);
  const value = valueFor(format, payload);
  const numeric = NUMERIC_FORMATS.includes(format);
  // Under `number` and `duration`, NaN is one more number that cannot be shown, with a warning.
  const nanRefused = Number.isNaN(value) && format !== "number" && format !== "duration";
  if (numeric ? isUnavailable(value) || nanRefused : format === "auto" && unit && isUnavailable(value)) {
    const content = dashes(field);
    const error = numeric
      ? `The payload is ${quote(value)}, not a ${format} value; showing ${content.label}`
      : undefined;
    return { options, drawn: { value, field, content }, indicators, error };
  }
  const content = render(value, { field, options, glyphs, timeZone });
  return { options, drawn: { value: copyOf(value), field, content }, indicators, warning: content.warning };
}

/** The same value on another panel; undefined if it has no place there, or fitted and no longer does. */
export function drawAgain(
  { value, options, content }: Drawn & { options: WriteOptions },
  canvas: Canvas,
): Drawn | undefined {
  if (options.start - 1 + (options.width ?? 1) > canvas.panel.field.length) return undefined;
  const { drawn } = draw(value, options, canvas);
  return drawn!.content.overflows && !content.overflows ? undefined : drawn;
}

/** `{text: "Hi"}` stays text on a node set to `time`, while `{number: 90}` follows one set to `duration`. */
function formatOf(name: (typeof CONTENT_NAMES)[number], format: Format, namedInMessage: boolean): Format {
  if (namedInMessage && format !== "auto") return format;
  return name === "number" && NUMERIC_FORMATS.includes(format) ? format : name;
}

export function prepareWrite(payload: unknown, defaults: WriteOptions, canvas: Canvas): Write {
  const { panel } = canvas;
  if (defaults.indicator) return { options: defaults, ...driveRow(payload, panel, defaults) };
  if (!isRecord(payload)) return draw(payload, defaults, canvas);

  const stranger = Object.keys(payload).find((name) => !PROPERTY_NAMES.includes(name));
  if (stranger !== undefined)
    refuse("A property of the payload", `one of ${PROPERTY_NAMES.join(", ")}`, stranger);
  const [name, second] = CONTENT_NAMES.filter((known) => payload[known] !== undefined);
  if (second)
    throw new Error(`The payload has both ${name} and ${second}; give at most one of text, number, segments`);
  if (!name && payload.indicators === undefined) {
    throw new Error("The payload has nothing to show; give text, number, segments or indicators");
  }
  const options = readSettings(WRITE_SCHEMA, payload, defaults);
  const indicators = readIndicators(panel, payload.indicators);
  if (!name) return { options, indicators };
  const format = formatOf(name, options.format, !isBlank(payload.format));
  return draw(payload[name], { ...options, format }, canvas, indicators);
}
