import type { WriteOptions } from "../format/write-options";

/** A number, a time of day such as "07:30", or a choice. It is sent and stored as it is. */
export type DialValue = number | string;
export type Direction = 1 | -1;

/** A value that keys move. A dial's constructor throws on settings that do not agree. */
export interface Dial {
  readonly value: DialValue;
  /** The value that it starts with. */
  readonly initial: DialValue;
  /** How the value is drawn. */
  readonly writeOptions: Partial<WriteOptions>;
  /** `heldMs` is how long the key has been down. */
  step(direction: Direction, heldMs: number): void;
  /** Takes a payload, or throws. Returns true if it had to be moved into the range. */
  set(payload: unknown): boolean;
  /** Takes a value that was kept under other settings, as nearly as it can. */
  adopt(kept: DialValue): void;
  /** Whether the payload is one of the dial's own words, as "Up" is for a blind. */
  offers?(payload: unknown): boolean;
}

/** A value this near to a step, as a share of one step, is on it: 0.3 / 0.1 is not quite 3. */
const ON_STEP = 1e-6;

/** The next value in `direction` that is a whole number of steps from `origin`. */
export function nextStep(value: number, direction: Direction, step: number, origin: number): number {
  const count = Math.floor((direction * (value - origin)) / step + ON_STEP) + 1;
  return origin + direction * count * step;
}
