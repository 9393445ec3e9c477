import { twoDigits } from "../format/clocks";
import { toText } from "../format/payload";
import { readTimeOfDay, readTypedTime, type TimeOfDay } from "../format/time-of-day";
import { refuse, toInteger } from "../input";
import type { AdjustSettings } from "../schemas/adjust";
import { type Dial, type DialValue, type Direction, nextStep } from "./dial";

const DAY_MINUTES = 24 * 60;

/** The least that a repeat moves, once the key has been held so long. A whole day then takes 11 s. */
const STRIDES = [
  { heldMs: 4000, minutes: 30 },
  { heldMs: 2000, minutes: 10 },
];

const minuteOf = ([hours, minutes]: TimeOfDay): number => hours * 60 + minutes;
const textOf = (minute: number): string => `${twoDigits(Math.floor(minute / 60))}:${twoDigits(minute % 60)}`;

function typedMinute(value: DialValue): number | undefined {
  const time = readTypedTime(toText(value) ?? "");
  return time && minuteOf(time);
}

/** A time of day, which goes round at midnight. */
export class TimeDial implements Dial {
  readonly initial: string;
  readonly writeOptions = { format: "time" } as const;
  private readonly stepMinutes: number;
  /** The day's first step. Steps pass through `initial`. */
  private readonly origin: number;
  private minute: number;

  constructor(
    { step, initial = "00:00" }: AdjustSettings,
    private readonly timeZone: string,
  ) {
    this.stepMinutes = toInteger("step", step, 1, DAY_MINUTES / 2);
    this.minute = typedMinute(initial) ?? refuse("initial", 'a time of day such as "07:30"', initial);
    this.origin = this.minute % this.stepMinutes;
    this.initial = textOf(this.minute);
  }

  get value(): string {
    return textOf(this.minute);
  }

  step(direction: Direction, heldMs: number): void {
    const least = STRIDES.find((stride) => heldMs >= stride.heldMs)?.minutes ?? 1;
    const stride = Math.ceil(least / this.stepMinutes) * this.stepMinutes;
    const next = nextStep(this.minute, direction, stride, this.origin);
    // Each day has the same steps, also where they do not divide it.
    const otherEnd = direction > 0 ? this.origin : nextStep(DAY_MINUTES, -1, stride, this.origin);
    this.minute = next >= 0 && next < DAY_MINUTES ? next : otherEnd;
  }

  set(payload: unknown): boolean {
    this.minute = minuteOf(readTimeOfDay(payload, this.timeZone));
    return false;
  }

  adopt(kept: DialValue): void {
    this.minute = typedMinute(kept) ?? this.minute;
  }
}
