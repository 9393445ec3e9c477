/** What a message asks of a timer. */
import { readDuration } from "../format/duration";
import { readMoment } from "../format/moment";
import { toText } from "../format/payload";
import { isTimestamp, readEpochMs } from "../format/time-of-day";
import { quote, refuse } from "../input";

const TIMER_WORDS = ["start", "pause", "resume", "toggle", "stop"] as const;
type TimerWord = (typeof TIMER_WORDS)[number];
export type TimerCommand = TimerWord | { readonly lengthMs: number } | { readonly epochMs: number };

/** Ten years. A larger bare number is a timestamp, such as an Inject node sends. */
const LONGEST_S = 10 * 365 * 86_400;
const ACCEPTED = `a duration such as "5 min", a date and time, or one of ${TIMER_WORDS.join(", ")}`;

export function readTimerCommand(payload: unknown, unit: string, timeZone: string): TimerCommand {
  const text = toText(payload);
  const word = TIMER_WORDS.find((known) => known === text?.toLowerCase());
  if (word) return word;
  const moment = readMoment(payload, timeZone);
  if (moment !== undefined) return { epochMs: moment };
  const seconds = readDuration(payload, unit) ?? refuse("A timer's payload", ACCEPTED, payload);
  if (seconds < 0)
    throw new Error(`A timer cannot run for ${quote(text ?? payload)}, which is less than nothing`);
  if (seconds <= LONGEST_S) return { lengthMs: Math.round(seconds * 1000) };
  const number = text ?? payload;
  const epochMs = isTimestamp(number) ? readEpochMs(number, timeZone) : undefined;
  return { epochMs: epochMs ?? refuse("A duration", "at most ten years", number) };
}
