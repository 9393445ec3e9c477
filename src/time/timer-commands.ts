/** What a message asks of a timer. */
import { readDuration } from "../format/duration";
import { isClockUnset, readMoment } from "../format/moment";
import { toText } from "../format/payload";
import { quote, refuse, toNumber } from "../input";

const TIMER_WORDS = ["start", "pause", "resume", "toggle", "stop"] as const;
type TimerWord = (typeof TIMER_WORDS)[number];
export type TimerCommand = TimerWord | { readonly lengthMs: number } | { readonly epochMs: number };

/** Ten years. A larger bare number is a timestamp, such as an Inject node sends. */
const LONGEST_S = 10 * 365 * 86_400;
const ACCEPTED = `a duration such as "5 min", a date and time, or one of ${TIMER_WORDS.join(", ")}`;

function timestampOf(payload: unknown): number | undefined {
  const number = toNumber(payload) ?? NaN;
  return [number * 1000, number].find((epochMs) => !isClockUnset(epochMs) && epochMs < Date.UTC(2200, 0));
}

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
  return {
    epochMs: timestampOf(text ?? payload) ?? refuse("A duration", "at most ten years", text ?? payload),
  };
}
