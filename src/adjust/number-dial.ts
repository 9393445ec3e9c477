import { placesOf } from "../format/decimal";
import { likeliestPart } from "../format/payload-parts";
import { readAmount } from "../format/quantity";
import type { WriteOptions } from "../format/write-options";
import { decodeBytes, refuse, toNumber } from "../input";
import type { AdjustSettings } from "../schemas/adjust";
import { type Dial, type DialValue, type Direction, nextStep } from "./dial";

const MOST_PLACES = 20;

/** A number from `min` to `max`. */
export class NumberDial implements Dial {
  readonly initial: number;
  value: number;

  constructor(private readonly settings: AdjustSettings) {
    const { min, max, step } = settings;
    const initial = toNumber(settings.initial ?? min) ?? refuse("initial", "a number", settings.initial);
    if (!(step > 0)) refuse("step", "more than 0", step);
    if (!(max > min)) refuse("max", `more than min (${min})`, max);
    if (!(initial >= min && initial <= max)) refuse("initial", `from ${min} to ${max}`, initial);
    this.initial = initial;
    this.value = initial;
  }

  /** With the step's decimals, so that 21 is 21.0 between 20.5 and 21.5. */
  get writeOptions(): Partial<WriteOptions> {
    return { unit: this.settings.unit, decimals: this.placesWith(this.value) };
  }

  /** Steps count from `initial`, so that a limit between two steps does not shift them. */
  step(direction: Direction): void {
    const { min, max, step, wrap } = this.settings;
    const next = nextStep(this.value, direction, step, this.initial);
    // Adding 0 turns -0 into 0.
    const value = this.clamp(Number(next.toFixed(this.placesWith(this.initial))) + 0);
    const otherEnd = direction > 0 ? min : max;
    this.value = wrap && value === this.value ? otherEnd : value;
  }

  /** Takes a number, or a reading in the dial's unit. */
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

  adopt(kept: DialValue): void {
    this.value = this.clamp(toNumber(kept) ?? this.initial);
  }

  private placesWith(value: number): number {
    return Math.min(Math.max(placesOf(this.settings.step), placesOf(value)), MOST_PLACES);
  }

  private clamp(value: number): number {
    return Math.min(Math.max(value, this.settings.min), this.settings.max);
  }
}
