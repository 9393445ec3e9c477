/** What a message asks of a timer. */
import { readDuration } from "../format/duration";
import { readMoment } from "../format/moment";
import { likeliestPart, MISPLACED_RESET } from "../format/payload-parts";
import { toText } from "../format/payload";
import { isTimestamp, readEpochMs } from "../format/time-of-day";
import { isNoValue, readSwitch } from "../format/words";
import { isBlank, isDate, quote, refuse } from "../input";

const TIMER_WORDS = ["start", "pause", "resume", "toggle", "stop"] as const;
type TimerWord = (typeof TIMER_WORDS)[number];
export type TimerCommand = TimerWord | { readonly lengthMs: number } | { readonly epochMs: number };

/** Ten years. A larger bare number is a timestamp, such as an Inject node sends. */
const LONGEST_S = 10 * 365 * 86_400;
const ACCEPTED = `a duration such as "5 min", a date and time, or one of ${TIMER_WORDS.join(", ")}`;

/** What players, appliances and other timers call their states. */
const STATE_WORDS: [RegExp, TimerWord][] = [
  [/^(paused|on[ _]hold|suspended)$/, "pause"],
  [/^(play|playing|resumed|running|active)$/, "resume"],
  [/^(cancel(l?ed)?|abort(ed)?|end(ed)?|finish(ed)?|completed?|done|reset|cleared)$/, "stop"],
];

/** A source that is off, or has no value, has ended: a timer that ran on would ring for nothing. */
function hasEnded(payload: unknown): boolean {
  const value = toText(payload) ?? payload;
  if (isBlank(value) || Number.isNaN(isDate(value) ? value.getTime() : value)) return true;
  return isNoValue(value, "", true) || readSwitch(value) === false;
}

/** For a payload that is neither a duration nor a moment. */
function readState(payload: unknown, unit: string): TimerWord {
  const text = toText(payload)?.toLowerCase() ?? "";
  const word = STATE_WORDS.find(([words]) => words.test(text))?.[1];
  if (word) return word;
  if (hasEnded(payload)) return "stop";
  if (likeliestPart(payload, "payload", unit) === "payload.reset") throw new Error(MISPLACED_RESET);
  return refuse("A timer's payload", ACCEPTED, payload);
}

export function readTimerCommand(payload: unknown, unit: string, timeZone: string): TimerCommand {
  const text = toText(payload);
  const word = TIMER_WORDS.find((known) => known === text?.toLowerCase());
  if (word) return word;
  const moment = readMoment(payload, timeZone);
  if (moment !== undefined) return { epochMs: moment };
  const seconds = readDuration(payload, unit);
  if (seconds === undefined) return readState(payload, unit);
  if (seconds < 0)
    throw new Error(`A timer cannot run for ${quote(text ?? payload)}, which is less than nothing`);
  if (seconds <= LONGEST_S) return { lengthMs: Math.round(seconds * 1000) };
  const number = text ?? payload;
  const epochMs = isTimestamp(number) ? readEpochMs(number, timeZone) : undefined;
  return { epochMs: epochMs ?? refuse("A duration", "at most ten years", number) };
}

/** `msg.elapsed` in milliseconds. Undefined if it has no value, as when a player does not know its position. */
function readElapsedMs(elapsed: unknown, unit: string): number | undefined {
  if (isBlank(toText(elapsed) ?? elapsed) || isNoValue(elapsed, "", true)) return undefined;
  const seconds = readDuration(elapsed, unit) ?? NaN;
  if (!(seconds >= 0 && seconds <= LONGEST_S))
    refuse("msg.elapsed", 'a duration such as "1:23", from 0 to ten years', elapsed);
  return Math.round(seconds * 1000);
}

/** A message's command, and the time that is already counted. `elapsed` alone moves the count, and is no command. */
export function readTimerMessage(
  { payload, elapsed }: { payload?: unknown; elapsed?: unknown },
  unit: string,
  timeZone: string,
): [command: TimerCommand | undefined, countedMs?: number] {
  if (payload === undefined && elapsed !== undefined) return [undefined, readElapsedMs(elapsed, unit)];
  const command = readTimerCommand(payload, unit, timeZone);
  // A bad position must not keep a timer from stopping, and a moment says by itself how much is left.
  if (command === "stop" || (typeof command === "object" && "epochMs" in command)) return [command];
  return [command, readElapsedMs(elapsed, unit)];
}
