/** A value that two keys move. */
import { placesOf } from "../format/decimal";
import { likeliestPart } from "../format/payload-parts";
import { readAmount } from "../format/quantity";
import { decodeBytes, isRecord, refuse } from "../input";
import type { AdjustSettings } from "../schemas/adjust";

export function checkRange({ min, max, step, initial = min }: AdjustSettings): void {
  if (!(step > 0)) refuse("step", "more than 0", step);
  if (!(max > min)) refuse("max", `more than min (${min})`, max);
  if (initial < min || initial > max) refuse("initial", `from ${min} to ${max}`, initial);
}

/** A value this near to a step, as a share of one step, is on it: 0.3 / 0.1 is not quite 3. */
const ON_STEP = 1e-6;
const MOST_PLACES = 20;

export class Dial {
  value: number;
  /** True if the value that it took over lay outside its range. */
  readonly startedClamped: boolean;

  constructor(
    private readonly settings: AdjustSettings,
    start = settings.initial ?? settings.min,
  ) {
    checkRange(settings);
    this.value = this.clamp(start);
    this.startedClamped = this.value !== start;
  }

  /** The decimals to show, so that 21 is 21.0 between 20.5 and 21.5. */
  get places(): number {
    return this.placesWith(this.value);
  }

  /**
   * Goes to the next step, counted from `initial`, so that a limit between two steps does not shift them.
   * Returns true if the value changed.
   */
  step(direction: 1 | -1): boolean {
    const { step, min, initial = min } = this.settings;
    const before = this.value;
    const count = direction * (Math.floor((direction * (before - initial)) / step + ON_STEP) + 1);
    // Adding 0 turns -0 into 0.
    this.value = this.clamp(Number((initial + count * step).toFixed(this.placesWith(initial))) + 0);
    return this.value !== before;
  }

  /** Takes a number or a reading in the dial's unit. Returns true if it had to be clamped to the range. */
  set(payload: unknown): boolean {
    const { min, max, unit } = this.settings;
    const amount = readAmount(payload, unit) ?? NaN;
    if (!Number.isFinite(amount)) {
      const part = likeliestPart(payload, "payload", unit);
      if (part) throw new Error(`Send ${part} alone: adjust takes one number`);
      refuse("The value", `a number from ${min} to ${`${max} ${unit}`.trim()}`, decodeBytes(payload));
    }
    const wanted = Number(amount.toPrecision(15));
    this.value = this.clamp(wanted);
    return this.value !== wanted;
  }

  private placesWith(value: number): number {
    return Math.min(Math.max(placesOf(this.settings.step), placesOf(value)), MOST_PLACES);
  }

  private clamp(value: number): number {
    return Math.min(Math.max(value, this.settings.min), this.settings.max);
  }
}

/** What an adjust node keeps. */
export interface DialState {
  value?: number;
  /** The setting at the time. A new one wins over the value. */
  initial?: number;
  /** A value that nobody has changed is not worth a message after a restart. */
  isChanged: boolean;
  /** It has come from the state file, or has been moved into a new range, and the flow has not been told. */
  isUnsent: boolean;
  /** `performance.now()` at which it will be told. */
  sendsAt?: number;
}

export function restoredDial(entry: unknown): DialState {
  const { value, initial } = isRecord(entry) ? entry : {};
  const isValid = Number.isFinite(value) && (initial === undefined || typeof initial === "number");
  return { ...(isValid && { value: value as number, initial }), isChanged: isValid, isUnsent: isValid };
}

export const storedDial = ({ value, initial, isChanged }: DialState): object | undefined =>
  isChanged ? { value, initial } : undefined;
