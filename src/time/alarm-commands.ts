/** What a message asks of an alarm. */
import { toText } from "../format/payload";
import { isTimestamp, readTimeOfDay } from "../format/time-of-day";
import { refuse } from "../input";
import { toFlag } from "../settings";

export type AlarmCommand = "on" | "off" | "toggle" | { readonly minuteOfDay: number };

const ACCEPTED = 'a time of day such as "07:30", or one of on, off, toggle';

function minuteOfDayIn(payload: unknown, timeZone: string): number | undefined {
  // An Inject node's timestamp, or a sensor's 21.45, must not move the alarm.
  if (typeof payload === "number" || isTimestamp(payload)) return undefined;
  try {
    const [hours, minutes] = readTimeOfDay(payload, timeZone);
    return hours * 60 + minutes;
  } catch {
    // Its error offers timestamps, and none of the words.
    return undefined;
  }
}

/** A source's other words, such as "offline", are refused: an alarm that went off with them would let its user oversleep. */
export function readAlarmCommand(payload: unknown, timeZone: string): AlarmCommand {
  const text = toText(payload);
  if (text?.toLowerCase() === "toggle") return "toggle";
  const isOn = toFlag(text ?? payload);
  if (isOn !== undefined) return isOn ? "on" : "off";
  return { minuteOfDay: minuteOfDayIn(payload, timeZone) ?? refuse("An alarm's payload", ACCEPTED, payload) };
}
