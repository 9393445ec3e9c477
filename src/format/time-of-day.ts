/** Times of day, as they come from sensors and people. */
import { isDate, plainNumerals, quote, refuse, toNumber } from "../input";
import { localTime } from "./time-zone";

export type TimeOfDay = [hours: number, minutes: number, seconds: number];

const TYPED = /^(\d{1,2})(?:[:.h]?([0-5]\d)(?:[:.]([0-5]\d)(?:[.,]\d+)?)?)?\s*(?:([ap])\.?m\.?)?$/i;
const ISO_TIME = /^(\d{4})-(\d\d)-(\d\d)[T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)?$/i;
const ACCEPTED = 'a Date, a timestamp, ISO text such as "2026-01-31T07:30:00Z", or text such as "07:30"';

// In seconds, the years 1973 to 5138. Each finer unit begins where the one before ends.
const [EARLIEST_S, LATEST_S] = [1e8, 1e11];

function typedTime(text: string): TimeOfDay | undefined {
  const [, hoursText, minutes, seconds = "0", half] = TYPED.exec(text) ?? [];
  const hours = Number(hoursText);
  if (half ? !(hours >= 1 && hours <= 12) : !(minutes && hours < 24)) return undefined;
  return [half ? (hours % 12) + (/p/i.test(half) ? 12 : 0) : hours, Number(minutes ?? 0), Number(seconds)];
}

function dateOfIso(text: string): Date | undefined {
  const [year, month, day] = ISO_TIME.exec(text)?.slice(1, 4).map(Number) ?? [];
  if (year === undefined) return undefined;
  // `Date` would take February 30 for a day in March.
  if (new Date(Date.UTC(year, month! - 1, day)).getUTCMonth() !== month! - 1)
    throw new Error(`The time ${quote(text)} is on a day that does not exist`);
  return new Date(text);
}

/** Takes seconds, milliseconds, microseconds or nanoseconds since 1970. */
function dateOfTimestamp(value: unknown): Date | undefined {
  let seconds = toNumber(value);
  if (seconds === undefined || !Number.isFinite(seconds)) return undefined;
  if (seconds < EARLIEST_S)
    throw new Error(
      `${quote(value)} is too small for a timestamp; send a time of day as text, such as "19:30"`,
    );
  for (let finer = 0; finer < 3 && seconds >= LATEST_S; finer++) seconds /= 1000;
  return seconds < LATEST_S ? new Date(Math.round(seconds * 1000)) : undefined;
}

export function readTimeOfDay(value: unknown, timeZone: string): TimeOfDay {
  const text = typeof value === "string" ? plainNumerals(value.trim()) : "";
  const typed = typedTime(text);
  if (typed) return typed;
  const date = isDate(value) ? value : (dateOfIso(text) ?? dateOfTimestamp(value));
  if (!date || Number.isNaN(date.getTime())) refuse("A time", ACCEPTED, value);
  const { hours, minutes, seconds } = localTime(date.getTime(), timeZone);
  return [hours, minutes, seconds];
}
