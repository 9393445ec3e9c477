/** How a page shows an entity's state. A page has no settings, so its format follows from each value. */
import { readMoment } from "../format/moment";
import { readQuantity } from "../format/quantity";
import { isTimestamp, readEpochMs, readTypedTime } from "../format/time-of-day";
import type { Write } from "../format/write";
import { type Format, WRITE_DEFAULTS } from "../format/write-options";

/** A reading that shows as dashes. */
export const DASHES = "unavailable °C";

const NO_VALUE = /^(unavailable|unknown|none)$/i;
/** As Home Assistant spells them before a unit, so that "Unknown artist" and "None of them" stay text. */
const NO_VALUE_WITH_UNIT = /^((unavailable|unknown|nan|-?inf)\s|None\s+\S+$)/;
/** The words hold no second number, though a name such as "PM2.5" may have numerals. */
const NUMBER_AND_WORDS = /^(\P{L}*\d)\s+((?:\D|(?<=\p{Lu}[\d.]*)\d)+)$/u;
const HAS_TIME = /\d:\d\d|T\d{4}/;
const WITH_SECONDS = /^\d+:\d\d:\d\d$/;
const YEAR_MS = 365 * 86_400_000;

/** A bare number may be a count of anything, so it is taken for a timestamp only if it falls within a year of now. */
function isMoment(text: string): boolean {
  if (isTimestamp(text)) return Math.abs(readEpochMs(text, "UTC")! - Date.now()) < YEAR_MS;
  return HAS_TIME.test(text) && readMoment(text, "UTC") !== undefined;
}

const isReading = (text: string, format: Format): boolean =>
  readQuantity(text, { ...WRITE_DEFAULTS, format }) !== undefined;

export function preparePageValue(text: string, prepare: (payload: string, format: Format) => Write): Write {
  if (NO_VALUE.test(text) || NO_VALUE_WITH_UNIT.test(text)) return prepare(DASHES, "auto");
  if (isMoment(text)) return prepare(text, "time");
  if (isReading(text, "auto")) return prepare(text, isTimestamp(text) ? "number" : "auto");

  const [, number, words] = NUMBER_AND_WORDS.exec(text) ?? [];
  // Signs that no unit has, as in "3 to-dos", must not keep it from being a reading.
  const reading = words && `${number} ${words.replace(/[^\p{L}\p{M}/]+/gu, " ")}`;
  if (reading && !readTypedTime(text) && isReading(reading, "number")) return prepare(reading, "number");

  // What fits as it is, such as "5G" or "7:05", stays text.
  const write = prepare(text, "auto");
  if (!write.drawn?.content.scrolls) return write;
  if (WITH_SECONDS.test(text) && !(/^\d\d/.test(text) && readTypedTime(text)))
    return prepare(text, "duration");
  if (readTypedTime(text) && /[:m]/i.test(text)) return prepare(text, "time");
  return isReading(text, "number") ? prepare(text, "number") : write;
}
