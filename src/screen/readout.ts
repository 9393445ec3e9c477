/** What a display reads as. */
import type { Panel } from "../board/panel";
import { isSet, type Picture } from "../chip/leds";
import { cellsToText } from "../format/font";
import type { Layer } from "./layer";
import type { IndicatorState } from "../format/indicators";

export interface Readout {
  /** A scroll reads as its whole text, and a blink as lit. */
  readonly text: string;
  readonly indicators: Record<string, IndicatorState>;
}

function readRun(layer: Layer | undefined, first: number, count: number, now: number): string {
  if (!layer) return " ".repeat(count);
  const {
    cells,
    scrolls,
    caption,
    text = caption,
  } = (now < layer.headingUntil && layer.heading) || layer.content;
  if (scrolls) return text;
  const run = (all: readonly number[]): number[] =>
    all.slice(first - layer.first, first - layer.first + count);
  if (count < cells.length || !cells.some(Boolean)) return cellsToText(run(cells), run(layer.field));
  const [before, after] = [cells.findIndex(Boolean), count - 1 - cells.findLastIndex(Boolean)];
  return " ".repeat(before) + text.trim() + " ".repeat(after);
}

/** `layers` has the one that shows on each digit. */
export function readLayers(layers: readonly (Layer | undefined)[], now: number): string {
  let text = "";
  for (let first = 0, end = 1; end <= layers.length; end++) {
    if (end < layers.length && layers[end] === layers[first]) continue;
    text += readRun(layers[first], first, end - first, now);
    first = end;
  }
  return text.trim();
}

/** For LEDs that something other than a write has set. */
export const readLeds = (panel: Panel, picture: Picture): Readout => ({
  text: cellsToText(
    panel.digits.map((_, digit) => panel.cellIn(picture, digit)),
    panel.field,
  ).trim(),
  indicators: Object.fromEntries(
    panel.indicators.map(({ name, leds }) => [name, leds.some((led) => isSet(picture, led))]),
  ),
});
