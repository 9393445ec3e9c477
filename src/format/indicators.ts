/** Icons and single LEDs, from a payload. */
import type { Indicator, Panel } from "../board/panel";
import { decodeBytes, foldName, isBlank, isRecord, quote, refuse } from "../input";
import { commaAdvice } from "./comma";
import { readFill } from "./bar";
import { propertyAdvice } from "./payload-parts";
import { toText } from "./payload";
import { isNoValue, readSwitch } from "./words";
import type { WriteOptions } from "./write-options";

/** Each LED of a spinning row is `spin` all the time, so that its steps are no change of state. */
export type IndicatorState = boolean | "blink" | "spin";

/** Where an indicator stands in its row. */
export interface Place {
  readonly index: number;
  readonly count: number;
}
export type IndicatorStates = readonly (readonly [Indicator, IndicatorState, Place?])[];

export interface IndicatorWrite {
  readonly indicators: IndicatorStates;
  readonly warning?: string;
  readonly advice?: string;
  readonly error?: string;
}

/** What cannot be read turns an indicator off, since one that stayed lit would tell of the past. */
function readState(
  value: unknown,
  what: string,
  row: readonly Indicator[],
): { state: IndicatorState; error?: string } {
  if (isBlank(value) && value !== undefined) return { state: false };
  const word = toText(value)?.toLowerCase();
  if (word === "spin" && row.length < 2)
    return { state: false, error: `${what} is "spin", which needs a row of icons; turning it off` };
  const state = word === "blink" || word === "spin" ? word : readSwitch(value);
  if (state !== undefined) return { state };
  const cause =
    isNoValue(value, "", true) || Number.isNaN(value)
      ? "is"
      : 'must be true, false or "blink", or a word such as "ON", not';
  return { state: false, error: `${what} ${cause} ${quote(value)}; turning it off` };
}

const statesOf = (row: readonly Indicator[], stateAt: (index: number) => IndicatorState): IndicatorStates =>
  row.map((indicator, index) => [indicator, stateAt(index), { index, count: row.length }]);

/** The `indicators` of an object payload. */
export function readIndicators(panel: Panel, value: unknown): IndicatorWrite {
  if (value === undefined) return { indicators: [] };
  if (!isRecord(value)) refuse("indicators", 'an object such as {"play": true}', value);
  // Object.entries would take several times as long over a huge object, before its first name is refused.
  const read = Object.keys(value).map((name) => {
    const row = findIconOrStem(panel, name);
    return { row, ...readState(value[name], `Indicator ${quote(name)}`, row) };
  });
  return {
    indicators: read.flatMap(({ row, state }) => statesOf(row, () => state)),
    error: read.find(({ error }) => error)?.error,
  };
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

function findIconOrStem(panel: Panel, name: string): readonly Indicator[] {
  const one = panel.indicatorNamed(name);
  if (one) return [one];
  const rows = rowsOf(panel);
  // The first module's names have no "1:".
  return (
    rows.get(foldName(name)) ?? rows.get(foldName(name).replace(/^1:/, "")) ?? [panel.findIndicator(name)]
  );
}

/** What the `indicator` property names: an indicator, a stem, or several of either with commas. */
export function findRow(panel: Panel, names: string): readonly Indicator[] {
  const one = panel.indicatorNamed(names);
  return one ? [one] : names.split(",").flatMap((name) => findIconOrStem(panel, name.trim()));
}

/** A payload for a node with the `indicator` property: a state, or for a row, a fill too. */
export function readRow(payload: unknown, path: string, panel: Panel, options: WriteOptions): IndicatorWrite {
  const row = findRow(panel, options.indicator);
  const value = decodeBytes(payload);
  const lighting = (count: number, state: IndicatorState): IndicatorStates =>
    statesOf(
      options.align === "right" ? row.toReversed() : row,
      (index) => index < count && (state === true && options.blink === true ? "blink" : state),
    );
  const fill = (row.length > 1 || options.format === "bar") && readFill(value, row.length, options);
  if (fill) {
    const advice = commaAdvice(value, { ...options, format: "bar" });
    return { indicators: lighting(fill.lit, true), warning: fill.warning, advice };
  }
  const { state, error } = readState(value, `The payload for ${quote(options.indicator)}`, row);
  const advice = error && propertyAdvice(value, path, options.unit);
  return { indicators: lighting(row.length, state), error: advice ? `${advice}. ${error}` : error };
}
