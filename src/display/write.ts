/** A display-write payload, checked and rendered as a whole before anything changes. */
import { isBlank, isRecord, quote, refuse } from "../input";
import { flagOr, readSettings } from "../settings";
import type { Field } from "../board/cells";
import type { Glyphs } from "./font";
import type { Indicator, Panel } from "../board/panel";
import { type Content, render } from "./render";
import { type Format, WRITE_SCHEMA, type WriteOptions } from "./write-options";

export type IndicatorState = boolean | "blink";

export interface Write {
  readonly options: WriteOptions;
  readonly field: Field;
  /** Undefined when only indicators change. */
  readonly content?: Content;
  readonly indicators: readonly (readonly [Indicator, IndicatorState])[];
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

function readIndicators(panel: Panel, value: unknown): Write["indicators"] {
  if (value === undefined) return [];
  if (!isRecord(value)) refuse("indicators", 'an object such as {"play": true}', value);
  return Object.entries(value).map(([name, state]) => [
    panel.findIndicator(name),
    INDICATOR_STATE.parse(state, `Indicator ${quote(name)}`),
  ]);
}

/** `{text: "Hi"}` stays text on a node set to `time`, while `{number: 90}` follows one set to `duration`. */
function formatOf(name: (typeof CONTENT_NAMES)[number], format: Format, namedInMessage: boolean): Format {
  if (namedInMessage && format !== "auto") return format;
  return name === "number" && NUMERIC_FORMATS.includes(format) ? format : name;
}

export function prepareWrite(payload: unknown, defaults: WriteOptions, panel: Panel, glyphs: Glyphs): Write {
  const rendered = (
    value: unknown,
    format: Format,
    options: WriteOptions,
    indicators: Write["indicators"],
  ): Write => {
    const field = fieldOf(panel, options);
    return { options, field, indicators, content: render(value, format, { field, options, glyphs }) };
  };
  if (!isRecord(payload)) return rendered(payload, defaults.format, defaults, []);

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
  if (!name) return { options, field: [], indicators };
  return rendered(
    payload[name],
    formatOf(name, options.format, !isBlank(payload.format)),
    options,
    indicators,
  );
}
