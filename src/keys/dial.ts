/** A value that two keys move. */
import { placesOf } from "../format/decimal";
import { numberOf, readQuantity } from "../format/quantity";
import { decodeBytes, isOversized, refuse } from "../input";
import { integer, LONGEST_MS, number, type SettingsOf, text } from "../settings";

export const ADJUST_SCHEMA = {
  up: text("up"),
  down: text("down"),
  min: number(0),
  max: number(100),
  step: number(1),
  /** `min` unless given. */
  initial: number(undefined),
  unit: text(),
  duration: integer(2000, 0, LONGEST_MS),
};
export type AdjustSettings = SettingsOf<typeof ADJUST_SCHEMA>;

export function checkRange({ min, max, step, initial = min }: AdjustSettings): void {
  if (!(step > 0)) refuse("step", "more than 0", step);
  if (!(max > min)) refuse("max", `more than min (${min})`, max);
  if (initial < min || initial > max) refuse("initial", `from ${min} to ${max}`, initial);
}

export class Dial {
  value: number;

  /** It goes on from the value of the dial before it, unless `initial` has changed. */
  constructor(
    private readonly settings: AdjustSettings,
    before?: Dial,
  ) {
    checkRange(settings);
    const kept = before?.settings.initial === settings.initial ? before?.value : undefined;
    this.value = this.within(kept ?? settings.initial ?? settings.min);
  }

  /** So that 21 shows as 21.0 between 20.5 and 21.5. */
  get places(): number {
    return Math.min(Math.max(placesOf(this.settings.step), placesOf(this.value)), 20);
  }

  /** Says whether the value moved. */
  step(direction: 1 | -1): boolean {
    const before = this.value;
    // Adding 0 turns -0 into 0.
    this.value = this.within(Number((before + direction * this.settings.step).toFixed(this.places)) + 0);
    return this.value !== before;
  }

  set(payload: unknown): void {
    const { min, max, unit } = this.settings;
    const value = decodeBytes(payload);
    const quantity = isOversized(value)
      ? undefined
      : readQuantity(value, { unit, decimalMark: "auto", format: "number" });
    const amount = quantity ? Number(numberOf(quantity).toPrecision(15)) : NaN;
    if (!(amount >= min && amount <= max)) refuse("The value", `a number from ${min} to ${max}`, value);
    this.value = amount;
  }

  private within(value: number): number {
    return Math.min(Math.max(value, this.settings.min), this.settings.max);
  }
}
