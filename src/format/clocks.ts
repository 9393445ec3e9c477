/** Times and durations in their field. */
import { refuse } from "../input";
import { alignOf, type Content, type Target, tooLong } from "./content";
import { readDuration } from "./duration";
import { textToCells } from "./font";
import { fitOnMarks } from "./layout";
import { aligned } from "./numbers";
import { readTimeOfDay } from "./time-of-day";

export const twoDigits = (number: number): string => String(number).padStart(2, "0");
export const hourOnClock = (hours: number, hour12: boolean): number => (hour12 ? hours % 12 || 12 : hours);

/** With each colon on a colon or point of the panel, or else as a dash that takes a digit. */
export function fitSeparated(spelling: string, target: Target): Content | undefined {
  const { field, glyphs } = target;
  const onMarks = fitOnMarks(textToCells(spelling, glyphs).cells, field, alignOf(target));
  return onMarks
    ? { cells: onMarks, scrolls: false, caption: spelling }
    : aligned(spelling.replaceAll(":", "-"), target);
}

/** A time such as "7:05" in its field: on a colon or point, else with a dash, else as bare numerals. */
export const fitTime = (spelling: string, target: Target): Content | undefined =>
  fitSeparated(spelling, target) ?? aligned(spelling, target);

function firstOf(
  spellings: readonly string[],
  fit: (spelling: string) => Content | undefined,
): Content | undefined {
  for (const spelling of spellings) {
    const content = fit(spelling);
    if (content) return content;
  }
  return undefined;
}

export function renderTime(value: unknown, target: Target): Content {
  const { hour12, zeroPad, showSeconds } = target.options;
  const [hours, minutes, seconds] = readTimeOfDay(value, target.timeZone);
  const hour = hourOnClock(hours, hour12);
  const short = `${hour12 && !zeroPad ? hour : twoDigits(hour)}:${twoDigits(minutes)}`;
  const spellings = showSeconds ? [`${short}:${twoDigits(seconds)}`, short] : [short];
  return firstOf(spellings, (text) => fitTime(text, target)) ?? tooLong(value, target.field);
}

export function renderDuration(value: unknown, target: Target): Content {
  const { unit, decimalMark } = target.options;
  const number =
    readDuration(value, unit, decimalMark) ??
    (typeof value === "number" ? value : refuse("A duration", 'seconds, or text such as "0:05:00"', value));
  if (!(Math.abs(number) < 1e15)) return tooLong(value, target.field);
  const total = Math.round(Math.abs(number));
  const [hours, minutes, seconds] = [Math.floor(total / 3600), Math.floor(total / 60), twoDigits(total % 60)];
  const short = `${minutes}:${seconds}`;
  // Hours and minutes take an "h": as 1:40 they would pass for minutes and seconds.
  const forms = hours
    ? [
        `${hours}:${twoDigits(minutes % 60)}:${seconds}`,
        short,
        `${hours}h${twoDigits(minutes % 60)}`,
        `${hours}h`,
      ]
    : [short];
  const sign = number < 0 && total ? "-" : "";
  const spellings = forms.flatMap((form) =>
    target.options.zeroPad && /^\d:/.test(form) ? [`${sign}0${form}`, sign + form] : [sign + form],
  );
  // Four numerals with nothing between them still read as a clock; three would be a number.
  const bare = (): Content | undefined =>
    /^\d\d:\d\d$/.test(sign + short) ? aligned(short, target) : undefined;
  return firstOf(spellings, (text) => fitSeparated(text, target)) ?? bare() ?? tooLong(value, target.field);
}
