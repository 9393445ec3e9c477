/** The ways to write a value, best first. The first that fits its field is shown. */
import { isDate, refuse, toNumber } from "../input";

const two = (number: number): string => String(number).padStart(2, "0");

export function padWithZeros(text: string, width: number): string {
  const zeros = "0".repeat(Math.max(width - text.replace(".", "").length, 0));
  return text.startsWith("-") ? `-${zeros}${text.slice(1)}` : zeros + text;
}

export function decimalSpellings(value: number, width: number, decimals: number | undefined): string[] {
  // From 1e21 on, toFixed writes an exponent.
  if (!(Math.abs(value) < 1e21)) return [];
  if (Number.isInteger(value) && !decimals) return [String(value)];
  const spellings: string[] = [];
  for (let places = Math.min(decimals ?? Infinity, width - 1); places >= 0; places--) {
    let text = value.toFixed(places);
    if (decimals === undefined && places) text = text.replace(/\.?0+$/, "");
    spellings.push(Number(text) === 0 ? text.replace("-", "") : text);
  }
  return spellings;
}

export function hexSpellings(value: unknown): string[] {
  const number =
    typeof value === "string" && /^\s*0x[\da-f]+\s*$/i.test(value) ? Number(value) : toNumber(value);
  if (!Number.isSafeInteger(number)) refuse("A hex payload", 'a whole number, or text such as "0x1F"', value);
  return [number!.toString(16).toUpperCase()];
}

const TIME_OF_DAY = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?$/;
const ISO_TIME = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)?$/i;

function timeOfDay(value: unknown): [hours: number, minutes: number, seconds: number] {
  const text = typeof value === "string" ? value.trim() : "";
  const parts = TIME_OF_DAY.exec(text);
  if (parts) return [Number(parts[1]), Number(parts[2]), Number(parts[3] ?? 0)];
  const date = isDate(value) ? value : new Date(ISO_TIME.test(text) ? text : (toNumber(value) ?? NaN));
  if (Number.isNaN(date.getTime())) {
    refuse(
      "A time",
      'a Date, epoch milliseconds, ISO text such as "2026-01-31T07:30:00Z", or "07:30"',
      value,
    );
  }
  return [date.getHours(), date.getMinutes(), date.getSeconds()];
}

export function timeSpellings(
  value: unknown,
  options: { hour12: boolean; showSeconds: boolean; zeroPad: boolean },
): string[] {
  const [hours, minutes, seconds] = timeOfDay(value);
  const hour = options.hour12 ? hours % 12 || 12 : hours;
  const short = `${options.hour12 && !options.zeroPad ? hour : two(hour)}:${two(minutes)}`;
  return options.showSeconds ? [`${short}:${two(seconds)}`, short] : [short];
}

export function durationSpellings(value: unknown, zeroPad: boolean): string[] {
  const number = toNumber(value) ?? refuse("A duration", "a number of seconds", value);
  if (!(Math.abs(number) < 1e15)) return [];
  const total = Math.round(Math.abs(number));
  const [hours, minutes, seconds] = [Math.floor(total / 3600), Math.floor(total / 60), two(total % 60)];
  const short = `${minutes}:${seconds}`;
  // Hours and minutes take an "h": as 1:40 they would pass for minutes and seconds.
  const forms = hours
    ? [`${hours}:${two(minutes % 60)}:${seconds}`, short, `${hours}h${two(minutes % 60)}`, `${hours}h`]
    : [short];
  const sign = number < 0 && total ? "-" : "";
  return forms.flatMap((form) =>
    zeroPad && /^\d:/.test(form) ? [`${sign}0${form}`, sign + form] : [sign + form],
  );
}
