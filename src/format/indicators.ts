/** Icons and single LEDs, from a payload. */
import type { Indicator, Panel } from "../board/panel";
import { decodeBytes, foldName, isBlank, isRecord, quote, refuse } from "../input";
import { toFlag } from "../settings";
import { readLevel } from "./level";
import { isUnavailable, readQuantity } from "./quantity";
import type { WriteOptions } from "./write-options";

export type IndicatorState = boolean | "blink";
export type IndicatorStates = readonly (readonly [Indicator, IndicatorState])[];

// Beside true and false in their usual forms, the states of Home Assistant's two-state entities.
const WORDS = new Map<string, IndicatorState>([
  ...["yes", "open", "home", "online"].map((word) => [word, true] as const),
  ...["no", "closed", "not_home", "offline"].map((word) => [word, false] as const),
  ["blink", "blink"],
]);

const readState = (value: unknown, what: string): IndicatorState =>
  toFlag(value) ??
  (typeof value === "string" ? WORDS.get(foldName(value)) : undefined) ??
  refuse(what, 'true, false or "blink", or a word such as "ON"', value);

/** The `indicators` of an object payload. */
export function readIndicators(panel: Panel, value: unknown): IndicatorStates {
  if (value === undefined) return [];
  if (!isRecord(value)) refuse("indicators", 'an object such as {"play": true}', value);
  // Names alone, and once: listing them is all the time that a huge object can cost.
  return Object.keys(value).map((name) => [
    panel.findIndicator(name),
    readState(value[name], `Indicator ${quote(name)}`),
  ]);
}

/** The panel's numbered indicators by their stem, such as `led` for led1 to led8, in the order of their numbers. */
export function rowsOf({ indicators }: Panel): Map<string, Indicator[]> {
  const numberOf = ({ name }: Indicator): number => Number(/\d+$/.exec(name)?.[0]);
  const rows = new Map<string, Indicator[]>();
  for (const indicator of indicators
    .filter((one) => numberOf(one) >= 0)
    .sort((a, b) => numberOf(a) - numberOf(b))) {
    const stem = foldName(indicator.name.replace(/\d+$/, ""));
    rows.set(stem, [...(rows.get(stem) ?? []), indicator]);
  }
  return new Map([...rows].filter(([stem, row]) => stem && row.length > 1));
}

/** What the `indicator` property names: one indicator, a stem, or several names with commas. */
export function findRow(panel: Panel, names: string): readonly Indicator[] {
  const one = panel.indicatorNamed(names);
  if (one) return [one];
  return (
    rowsOf(panel).get(foldName(names)) ?? names.split(",").map((name) => panel.findIndicator(name.trim()))
  );
}

/** A payload for the `indicator` property: a state, or for a row, a level too. */
export function driveRow(
  payload: unknown,
  panel: Panel,
  options: WriteOptions,
): { indicators: IndicatorStates; warning?: string; error?: string } {
  const row = findRow(panel, options.indicator);
  const value = decodeBytes(payload);
  const what = `The payload for ${quote(options.indicator)}`;
  const lighting = (count: number, state: IndicatorState): IndicatorStates =>
    (options.align === "right" ? row.toReversed() : row).map((indicator, index) => [
      indicator,
      index < count && (state && options.blink === true ? "blink" : state),
    ]);
  if (isBlank(value) && value !== undefined) return { indicators: lighting(0, false) };
  if (isUnavailable(value) || Number.isNaN(value))
    return { indicators: lighting(0, false), error: `${what} is ${quote(value)}; turning it off` };
  if ((row.length > 1 || options.format === "bar") && readQuantity(value, options)) {
    const { lit, warning } = readLevel(value, row.length, options);
    return { indicators: lighting(lit, true), warning };
  }
  return { indicators: lighting(row.length, readState(value, what)) };
}
