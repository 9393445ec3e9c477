/** Dates with a time, as programs write them. */
import { isDate } from "../input";
import { toText } from "./payload";
import { localTime } from "./time-zone";

const DAY_MS = 86_400_000;
const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

const WEEKDAY = String.raw`(?:[a-z]{3,9},? )?`;
const MONTH_NAME = String.raw`(?<month>[a-z]{3})[a-z]*`;
const TIME = String.raw`(?<hours>\d\d?):?(?<minutes>\d\d)(?::?(?<seconds>\d\d(?:[.,]\d+)?))?(?: ?(?<half>[ap])\.? ?m\.?)?`;
const OFFSET = String.raw`(?: ?(?<utc>Z|UTC?|GMT))?(?: ?(?<sign>[+-])(?<offsetHours>[01]\d|(?<=[TC].)\d(?!\d))(?::?(?<offsetMinutes>[0-5]\d))?)?`;
const THEN_TIME = String.raw`(?:,| at)? ${TIME}${OFFSET}`;
const FORMS = [
  // ISO 8601: "2026-12-21T07:30:00+01:00", "20261221T0730Z", "2026-12-21"
  String.raw`(?<year>\d{4})(?=[-/]|\d{4}T)[-/]?(?<month>\d\d)[-/]?(?<day>\d\d)(?:[T ]${TIME}${OFFSET})?`,
  // With the year first, as in East Asia: "2026/1/4 19:30:00", "2026. 1. 4. 19:30", "2026年1月4日 19:30"
  String.raw`(?<year>\d{4})[-/.年] ?(?<month>\d\d?)[-/.月] ?(?<day>\d\d?)[.日]?${THEN_TIME}`,
  // HTTP and mail: "Mon, 21 Dec 2026 07:30:00 GMT"
  String.raw`${WEEKDAY}(?<day>\d\d?)[ -]${MONTH_NAME}[ -](?<year>\d{4})${THEN_TIME}`,
  // JavaScript: "Mon Dec 21 2026 07:30:00 GMT+0100"
  String.raw`${WEEKDAY}${MONTH_NAME} (?<day>\d\d?),? (?<year>\d{4})${THEN_TIME}`,
  // C and the `date` command: "Mon Dec 21 07:30:00 UTC 2026"
  String.raw`${WEEKDAY}${MONTH_NAME} +(?<day>\d\d?) ${TIME}${OFFSET} (?<year>\d{4})`,
].map((form) => new RegExp(`^${form}$`, "i"));
/** "10:15-11:00" is a span of time, so a minus sign counts only after seconds or "GMT". */
const TIME_WITH_OFFSET = /^\d\d?:\d\d(.*(Z|UT|GMT|\+)|:\d\d.*-\d\d(:?\d\d)?$)/i;
/** Beside an offset, JavaScript's "(Central European Time)" and Java's "[Europe/Berlin]" add nothing. */
const ZONE_NAME = /(?<=Z|[+-]\d\d:?\d\d) ?(\(.*\)|\[.*\])$/;
/** Chinese, Japanese and Korean name the part of the day before the time: "下午7:30". */
const PART_OF_DAY_FIRST =
  /(?:(上午|早上|清晨|凌晨|午前|오전)|(中午)|(晚上)|下午|傍晚|午後|오후) ?(\d\d?)((?::\d\d){1,2})/;

/** A payload's text with plain spaces, with AM or PM after its time, and without the name of its zone. */
export const toTimeText = (payload: unknown): string =>
  (toText(payload) ?? "")
    .replace(ZONE_NAME, "")
    .replace(
      PART_OF_DAY_FIRST,
      (_, morning: string, noon: string, night: string, hours: string, rest: string) => {
        const isAm = morning || (noon && ["10", "11"].includes(hours)) || (night && hours === "12");
        return ` ${Number(hours) || 12}${rest} ${isAm ? "AM" : "PM"}`;
      },
    )
    .replace(/\s+/g, " ")
    .trim();

/** The hour from 0 to 23, given the "a" or "p" of a 12-hour time. NaN if there is no such hour. */
export function hourOfDay(hours: number, half: string | undefined): number {
  if (!half) return hours < 24 ? hours : NaN;
  return hours >= 1 && hours <= 12 ? (hours % 12) + (/p/i.test(half) ? 12 : 0) : NaN;
}

/** A computer with no clock of its own starts in 1970, and one whose clock has a flat battery in 2000. */
export const isClockUnset = (nowMs: number): boolean => nowMs < Date.UTC(2001, 0);

export function offsetMsAt(epochMs: number, timeZone: string): number {
  const { year, month, day, hours, minutes, seconds } = localTime(epochMs, timeZone);
  return Date.UTC(year, month - 1, day, hours, minutes, seconds) - Math.floor(epochMs / 1000) * 1000;
}

/** As with `Date`, a time that comes twice in autumn is the first, and one that spring skips is an hour later. */
function fromWallTime(wallMs: number, timeZone: string): number {
  const offsets = [wallMs - DAY_MS, wallMs + DAY_MS].map((near) => offsetMsAt(near, timeZone));
  return wallMs - (offsets.find((offset) => offsetMsAt(wallMs - offset, timeZone) === offset) ?? offsets[0]!);
}

/**
 * A Date, ISO text or an HTTP date as milliseconds since 1970; undefined for anything else, numbers too.
 * Text with no offset is wall time in `timeZone`, and a date alone is its midnight.
 */
export function readMoment(payload: unknown, timeZone: string): number | undefined {
  if (isDate(payload)) return Number.isNaN(payload.getTime()) ? undefined : payload.getTime();
  const text = toTimeText(payload);
  const parts = FORMS.find((form) => form.test(text))?.exec(text)?.groups;
  if (!parts) return undefined;
  const part = (name: string): number => Number(parts[name]?.replace(",", ".") ?? 0);
  const month = part("month") ? part("month") - 1 : MONTHS.indexOf(parts.month!.toLowerCase());
  const hours = hourOfDay(part("hours"), parts.half);
  const date = new Date(Date.UTC(part("year"), month, part("day"), hours, part("minutes")));
  // `Date` would take February 30 for a day in March, and 25:00 for a time on the next day.
  const exists = date.getUTCMonth() === month && date.getUTCHours() === hours && part("seconds") < 60;
  if (!exists) return undefined;
  const wallMs = date.getTime() + Math.round(part("seconds") * 1000);
  if (!parts.utc && !parts.sign) return fromWallTime(wallMs, timeZone);
  const offsetMs = (part("offsetHours") * 60 + part("offsetMinutes")) * 60_000;
  return parts.sign === "-" ? wallMs + offsetMs : wallMs - offsetMs;
}

/** A time with an offset and no date, such as "10:21:15 GMT+0100", as the nearest such moment to `nowMs`. */
export function readTimeWithOffset(text: string, nowMs: number): number | undefined {
  if (!TIME_WITH_OFFSET.test(text)) return undefined;
  const onFirstDay = readMoment(`1970-01-01 ${text}`, "UTC");
  return onFirstDay === undefined
    ? undefined
    : onFirstDay + Math.round((nowMs - onFirstDay) / DAY_MS) * DAY_MS;
}
