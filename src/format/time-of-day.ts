/** Times of day, as they come from sensors and people. */
import { quote, refuse, toNumber } from "../input";
import { hourOfDay, readMoment, readTimeWithOffset, toTimeText } from "./moment";
import { toText } from "./payload";
import { localTime } from "./time-zone";

export type TimeOfDay = [hours: number, minutes: number, seconds: number];

const TYPED =
  /^(\d{1,2})(?:(?:[:.]| ?h ?)?([0-5]\d)(?:[:.]([0-5]\d)(?:[.,]\d+)?)?)?\s*(?:([ap])\.?\s?m\.?|(h|uhr))?$/i;
/** The date before a local time, as in "21.12.2026, 07:30". Which part is the month does not matter to the time. */
const LOCAL_DATE = /^\d\d?([./-])\d\d?\1(?!(19)?70\b)(\d\d){1,2},? (?=\d+[:.])/;
const WEEKDAY =
  /^((sun|mon|tue|wed|thu|fri|sat)(s|nes|rs?|ur)?(day)?\.?,? |(周|週|星期)[一二三四五六日天] ?)(?=\d+[:. ap])/i;
const DATE_ALONE = /^\d{4}[-/]\d\d[-/]\d\d$/;
const ISO_DATE = /^\d{4}-\d\d-\d\d/;
// As timestamps in milliseconds, "20261221073000" and "261221073000" would give some other time.
const DIGITS_WITH_CENTURY = /^((?:19|20)\d\d(?:0[1-9]|1[0-2])[0-3]\d)([0-2]\d[0-5]\d(?:[0-5]\d)?)$/;
const DIGITS_WITHOUT_CENTURY = /^[2-6]\d(0[1-9]|1[0-2])[0-3]\d[0-2]\d([0-5]\d){2}$/;
const ACCEPTED = 'a Date, a timestamp, ISO text such as "2026-01-31T07:30:00Z", or text such as "07:30"';

// 1973, 2001 and 2100. An earlier moment comes from a clock that counts from its own start.
const [EARLIEST_MS, RECENT_MS, LATEST_MS] = [1e11, 1e12, 4.1e12];

/** A time with no date, such as "19:30" or "7 pm". */
export function readTypedTime(text: string): TimeOfDay | undefined {
  const [, hoursText, minutes, seconds = "0", half, word] = TYPED.exec(text) ?? [];
  const hours = hourOfDay(Number(hoursText), half);
  if (Number.isNaN(hours) || !(minutes ?? half ?? word)) return undefined;
  return [hours, Number(minutes ?? 0), Number(seconds)];
}

/** Seconds, milliseconds, microseconds or nanoseconds since 1970, as milliseconds. */
function readTimestamp(value: unknown): number | undefined {
  const count = toNumber(toText(value) ?? value);
  if (count === undefined || DIGITS_WITHOUT_CENTURY.test(String(count))) return undefined;
  if (count * 1000 < EARLIEST_MS)
    throw new Error(
      `${quote(value)} is too small for a timestamp; send a time of day as text, such as "19:30"`,
    );
  // Read as nanoseconds, the ticks of Windows and .NET would fall before 2001.
  const ms = [count * 1000, count, count / 1e3, count / 1e6].find((candidate) => candidate < LATEST_MS);
  return ms && ms >= (ms < count ? RECENT_MS : EARLIEST_MS) ? Math.round(ms) : undefined;
}

/** Whether a value looks like a timestamp of these years, such as an Inject node sends by default. */
export const isTimestamp = (value: unknown): boolean =>
  (toNumber(toText(value) ?? value) ?? 0) * 1000 >= RECENT_MS && readTimestamp(value) !== undefined;

/** A moment or a timestamp, as milliseconds since 1970. Throws for a number that is too small to be one. */
export function readEpochMs(value: unknown, timeZone: string): number | undefined {
  const [, date, time] = DIGITS_WITH_CENTURY.exec(toText(value) ?? String(toNumber(value))) ?? [];
  return readMoment(date ? `${date}T${time}` : value, timeZone) ?? readTimestamp(value);
}

/** Throws for a value that is no time. */
export function readTimeOfDay(value: unknown, timeZone: string): TimeOfDay {
  const text = toTimeText(value);
  const time = text.replace(WEEKDAY, "").replace(LOCAL_DATE, "");
  const typed = readTypedTime(time);
  if (typed) return typed;
  const epochMs = readTimeWithOffset(time, Date.now()) ?? readEpochMs(value, timeZone);
  if (epochMs === undefined || DATE_ALONE.test(text)) {
    const [day] = ISO_DATE.exec(text) ?? [];
    if (day && readMoment(day, timeZone) === undefined)
      throw new Error(`The time ${quote(value)} is on a day that does not exist`);
    refuse("A time", ACCEPTED, value);
  }
  const { year, hours, minutes, seconds } = localTime(epochMs, timeZone);
  if (epochMs < EARLIEST_MS) throw new Error(`The time is in ${year}, so the clock that gave it is not set`);
  return [hours, minutes, seconds];
}
