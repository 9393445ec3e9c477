/** Times and durations in their field. */
import { plainNumerals, refuse } from "../input";
import { alignOf, type Content, type Target, tooLong } from "./content";
import { textToCells } from "./font";
import { fitOnMarks } from "./layout";
import { aligned } from "./numbers";
import { numberOf, readQuantity } from "./quantity";
import { readTimeOfDay } from "./time-of-day";

const SECONDS_IN = new Map(Object.entries({ "": 1, ms: 0.001, s: 1, min: 60, h: 3600, d: 86_400 }));
// The days are as Python, and so Home Assistant, writes them.
const TYPED_DURATION = /^(-?)(?:(\d+) days?, )?(?:(\d+):(?=\d\d:))?(\d+):([0-5]\d(?:\.\d+)?)$/;

const two = (number: number): string => String(number).padStart(2, "0");

/** With each colon on a colon or point of the panel, or else as a dash that takes a digit. */
function parted(spelling: string, target: Target): Content | undefined {
  const { field, glyphs } = target;
  const onMarks = fitOnMarks(textToCells(spelling, glyphs).cells, field, alignOf(target));
  return onMarks
    ? { cells: onMarks, scrolls: false, label: spelling }
    : aligned(spelling.replaceAll(":", "-"), target);
}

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
  const hour = hour12 ? hours % 12 || 12 : hours;
  const short = `${hour12 && !zeroPad ? hour : two(hour)}:${two(minutes)}`;
  const spellings = showSeconds ? [`${short}:${two(seconds)}`, short] : [short];
  return (
    firstOf(spellings, (text) => parted(text, target) ?? aligned(text, target)) ??
    tooLong(value, target.field)
  );
}

function readSeconds(value: unknown, { options }: Target): number {
  const typed = typeof value === "string" && TYPED_DURATION.exec(plainNumerals(value.trim()));
  if (typed) {
    const [days, hours, minutes, seconds] = typed.slice(2).map((part) => Number(part ?? 0));
    return (typed[1] ? -1 : 1) * (((days! * 24 + hours!) * 60 + minutes!) * 60 + seconds!);
  }
  if (typeof value === "number") return value;
  const quantity = readQuantity(value, { ...options, unit: "" });
  const scale = quantity && SECONDS_IN.get(quantity.unit);
  return scale
    ? numberOf(quantity) * scale
    : refuse("A duration", 'seconds, or text such as "0:05:00"', value);
}

export function renderDuration(value: unknown, target: Target): Content {
  const number = readSeconds(value, target);
  if (!(Math.abs(number) < 1e15)) return tooLong(value, target.field);
  const total = Math.round(Math.abs(number));
  const [hours, minutes, seconds] = [Math.floor(total / 3600), Math.floor(total / 60), two(total % 60)];
  const short = `${minutes}:${seconds}`;
  // Hours and minutes take an "h": as 1:40 they would pass for minutes and seconds.
  const forms = hours
    ? [`${hours}:${two(minutes % 60)}:${seconds}`, short, `${hours}h${two(minutes % 60)}`, `${hours}h`]
    : [short];
  const sign = number < 0 && total ? "-" : "";
  const spellings = forms.flatMap((form) =>
    target.options.zeroPad && /^\d:/.test(form) ? [`${sign}0${form}`, sign + form] : [sign + form],
  );
  // Four numerals with nothing between them still read as a clock; three would be a number.
  const bare = (): Content | undefined =>
    /^\d\d:\d\d$/.test(sign + short) ? aligned(short, target) : undefined;
  return firstOf(spellings, (text) => parted(text, target)) ?? bare() ?? tooLong(value, target.field);
}
