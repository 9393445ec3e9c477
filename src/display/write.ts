/** A display-write payload, checked and rendered as a whole before anything changes. */
import { isBlank, isBytes, isDate, isList, isRecord, quote, refuse } from "../input";
import { flagOr, readSettings } from "../settings";
import type { Field } from "../board/cells";
import type { Glyphs } from "./font";
import type { Indicator, Panel } from "../board/panel";
import { type Content, render } from "./render";
import { type Format, WRITE_SCHEMA, type WriteOptions } from "./write-options";

export type IndicatorState = boolean | "blink";

export interface Source {
  readonly value: unknown;
  readonly format: Format;
}

/** A value, drawn for its field. */
export interface Drawn {
  readonly source: Source;
  readonly field: Field;
  readonly content: Content;
}

export interface Write {
  readonly options: WriteOptions;
  /** Undefined when the digits are left alone. */
  readonly drawn?: Drawn;
  readonly indicators: readonly (readonly [Indicator, IndicatorState])[];
  /** All that its writer wrote before goes first. */
  readonly resets?: boolean;
}

const CONTENT_NAMES = ["text", "number", "segments"] as const;
const PROPERTY_NAMES: string[] = [...CONTENT_NAMES, "indicators", ...Object.keys(WRITE_SCHEMA)];
const NUMERIC_FORMATS: Format[] = ["hex", "time", "duration", "bar"];
const INDICATOR_STATE = flagOr("blink");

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
  isBytes(value)
    ? Uint8Array.from(value)
    : isList(value)
      ? [...value]
      : isDate(value)
        ? new Date(value)
        : value;

function draw({ value, format }: Source, options: WriteOptions, panel: Panel, glyphs: Glyphs): Drawn {
  const field = fieldOf(panel, options);
  const content = render(value, format, { field, options, glyphs });
  return { source: { value: copyOf(value), format }, field, content };
}

/** The same value on another panel; undefined if it has no place there, or fitted and no longer does. */
export function drawAgain(
  { source, options, content }: Drawn & { options: WriteOptions },
  panel: Panel,
  glyphs: Glyphs,
): Drawn | undefined {
  if (options.start - 1 + (options.width ?? 1) > panel.field.length) return undefined;
  const drawn = draw(source, options, panel, glyphs);
  return drawn.content.overflows && !content.overflows ? undefined : drawn;
}

function readIndicators(panel: Panel, value: unknown): Write["indicators"] {
  if (value === undefined) return [];
  if (!isRecord(value)) refuse("indicators", 'an object such as {"play": true}', value);
  // Names alone, and once: listing them is all the time that a huge object can cost.
  return Object.keys(value).map((name) => [
    panel.findIndicator(name),
    INDICATOR_STATE.parse(value[name], `Indicator ${quote(name)}`),
  ]);
}

/** `{text: "Hi"}` stays text on a node set to `time`, while `{number: 90}` follows one set to `duration`. */
function formatOf(name: (typeof CONTENT_NAMES)[number], format: Format, namedInMessage: boolean): Format {
  if (namedInMessage && format !== "auto") return format;
  return name === "number" && NUMERIC_FORMATS.includes(format) ? format : name;
}

export function prepareWrite(payload: unknown, defaults: WriteOptions, panel: Panel, glyphs: Glyphs): Write {
  if (!isRecord(payload)) {
    const drawn = draw({ value: payload, format: defaults.format }, defaults, panel, glyphs);
    return { options: defaults, drawn, indicators: [] };
  }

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
  return { options, indicators, drawn: draw({ value: payload[name], format }, options, panel, glyphs) };
}
