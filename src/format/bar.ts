/** A percentage as a bar, of strokes or of single LEDs. */
import { LEFT_STROKE, RIGHT_STROKE } from "../board/cells";
import { quote, refuse } from "../input";
import { alignOf, type Content, type Target } from "./content";
import { readAmount } from "./quantity";
import type { WriteOptions } from "./write-options";

/** Sensors stray a little beyond 0-100. Further than this gives a warning, since the scale is likely another. */
const OVERSHOOT = 5;

export interface Fill {
  readonly percent: number;
  /** How many of the bar's steps are lit. Any amount above zero lights at least one. */
  readonly lit: number;
  readonly warning?: string;
}

/** Undefined for a value that is no percentage, and no number in the node's own unit. */
export function readFill(
  value: unknown,
  steps: number,
  { unit, decimalMark }: WriteOptions,
): Fill | undefined {
  const amount = readAmount(value, "%", decimalMark) ?? readAmount(value, unit || "%", decimalMark);
  if (amount === undefined) return undefined;
  const percent = Math.min(Math.max(amount, 0), 100);
  const farOut = Math.abs(amount - percent) > OVERSHOOT;
  return {
    percent,
    lit: percent && Math.max(Math.round((percent * steps) / 100), 1),
    warning: farOut ? `A bar runs from 0 to 100; showing ${quote(value)} as ${percent}` : undefined,
  };
}

export function renderBar(value: unknown, target: Target): Content {
  const { percent, lit, warning } =
    readFill(value, 2 * target.field.length, target.options) ??
    refuse("A bar payload", "a number from 0 to 100", value);
  const fromRight = alignOf(target) === "right";
  const half = fromRight ? RIGHT_STROKE : LEFT_STROKE;
  const cells = target.field.map((_, index) =>
    lit >= 2 * index + 2 ? LEFT_STROKE | RIGHT_STROKE : lit > 2 * index ? half : 0,
  );
  return {
    cells: fromRight ? cells.reverse() : cells,
    scrolls: false,
    caption: `bar ${Math.round(percent)}%`,
    warning,
  };
}
