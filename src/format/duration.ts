/** Durations as people and programs write them. */
import { toText } from "./payload";
import { numberOf, readAmount, readQuantity } from "./quantity";
import type { WriteOptions } from "./write-options";

const [MINUTE, HOUR, DAY] = [60, 3600, 86_400];
const UNIT_NAMES: [seconds: number, names: RegExp][] = [
  // A capital W is watts.
  [7 * DAY, /^(w|[Ww]ks?|[Ww]eeks?|WEEKS?|周)$/],
  [DAY, /^(d|days?|天)$/i],
  [HOUR, /^(h|hrs?|hours?|小时)$/i],
  [MINUTE, /^(m|mins?|minutes?|分钟?)$/i],
  [1, /^(s|secs?|seconds?|秒钟?)$/i],
  [1e-3, /^(ms|msecs?|millis|milliseconds?|毫秒)$/i],
  [1e-6, /^([uµμ]s|microseconds?)$/i],
  [1e-9, /^(ns|nanoseconds?)$/i],
];

// Days come first in Python's "-1 day, 23:59:55", in `uptime`'s "3 days, 4:05", in .NET's "1.02:03:04" and in
// Tasmota's "1T18:41:49".
const WITH_COLONS =
  /^(?<sign>[+-]?)(?:(?<days>\d+)(?:(?<dayWord> ?d(?:ays?)?,? +\+?)|T|\.(?=\d+:\d+:)))?(?<clock>\d+(?::[0-5]\d){1,2}(?:[.,]\d+)?) ?(?<unit>\p{L}*)$/iu;
// Years and months have no fixed length, so only zero of them is read.
const ISO_8601 = /^([+-]?)P(?:0Y)?(?:0M)?((?:[\d.,]+[WD])*)(?:T((?:[\d.,]+[HMS])+))?$/i;
const TERM = /(\d+(?:[.,]\d+)?)\s*(?:(\p{L}+)\.?,?\s*(?:and\s+)?|$)/giuy;

const secondsIn = (unit: string): number | undefined =>
  UNIT_NAMES.find(([, names]) => names.test(unit.replace(/\.$/, "")))?.[0];

type DecimalMark = WriteOptions["decimalMark"];

const decimal = (text: string): number => Number(text.replace(",", "."));

/** "5:00", "0:05:00" or "1:30 h". Two parts are minutes and seconds, unless days or a unit say hours. */
function readWithColons(text: string, nodeUnit: string): number | undefined {
  const { sign, days, dayWord, clock, unit } = WITH_COLONS.exec(text)?.groups ?? {};
  const scale = unit ? secondsIn(unit) : secondsIn(nodeUnit) === HOUR ? HOUR : MINUTE;
  if (!clock || (scale !== MINUTE && scale !== HOUR)) return undefined;
  const parts = clock.split(":").map(decimal);
  if (parts.length === 2 && (days || scale === HOUR)) parts.push(0);
  const seconds = parts.reduce((sum, part) => sum * 60 + part);
  const daySeconds = Number(days ?? 0) * DAY;
  if (sign !== "-") return daySeconds + seconds;
  // Python's minus sign belongs to the days alone.
  return dayWord ? seconds - daySeconds : -(daySeconds + seconds);
}

/** "1 hour and 30 minutes", "1h30m" or "1h30": from the largest unit to the smallest. */
function readTerms(text: string, decimalMark: DecimalMark): number | undefined {
  const unsigned = text.replace(/^[+-]/, "");
  let [total, lastScale, lengthRead] = [0, Infinity, 0];
  for (const [term, amount, unit] of unsigned.matchAll(TERM)) {
    const nextSmaller = lastScale === HOUR || lastScale === MINUTE ? lastScale / 60 : undefined;
    const scale = unit ? secondsIn(unit) : nextSmaller;
    if (!scale || scale >= lastScale) return undefined;
    total += readAmount(amount, "", decimalMark)! * scale;
    lastScale = scale;
    lengthRead += term.length;
  }
  if (!lengthRead || lengthRead < unsigned.length) return undefined;
  return text.startsWith("-") ? -total : total;
}

/** The numbers in text such as "1 h 30 min". */
export const amountsIn = (payload: unknown): string[] =>
  [...(toText(payload) ?? "").replace(/^[+-]/, "").matchAll(TERM)].map(([, amount]) => amount!);

/**
 * The seconds that a payload stands for, or undefined if it is no duration.
 * A bare number counts in `unit`, or in seconds if that is no unit of time.
 */
export function readDuration(
  payload: unknown,
  unit = "",
  decimalMark: DecimalMark = "auto",
): number | undefined {
  const quantity = readQuantity(payload, { unit: "", decimalMark, format: "number" });
  const scale = quantity && (quantity.unit ? secondsIn(quantity.unit) : (secondsIn(unit) ?? 1));
  if (scale) return numberOf(quantity) * scale;
  const text = toText(payload);
  if (!text) return undefined;
  if (ISO_8601.test(text)) return readTerms(text.replace(ISO_8601, "$1$2$3").toLowerCase(), "auto");
  return readWithColons(text, unit) ?? readTerms(text, decimalMark);
}
