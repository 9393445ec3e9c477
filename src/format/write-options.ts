import {
  choice,
  flag,
  flagOr,
  integer,
  LONGEST_MS,
  listOf,
  optionalInteger,
  readSettings,
  type Setting,
  type SettingsOf,
  text,
} from "../settings";
import { isList } from "../input";
import { MOST_DIGITS } from "../board/wiring";

export const FORMATS = ["auto", "text", "number", "hex", "time", "duration", "bar", "segments"] as const;
export type Format = (typeof FORMATS)[number];

/** A list of names is kept as text with commas. */
const names: Setting<string> = {
  fallback: "",
  parse: (value, name) =>
    isList(value) ? listOf(text(), []).parse(value, name).join() : text().parse(value, name),
};

export const WRITE_SCHEMA = {
  start: integer(1, 1, MOST_DIGITS),
  /** To the last digit unless given. */
  width: optionalInteger(1, MOST_DIGITS),
  format: choice(FORMATS, "auto"),
  align: choice(["auto", "left", "right", "center"], "auto"),
  decimals: optionalInteger(0, 20),
  unit: text(),
  label: text(),
  decimalMark: choice(["auto", "point", "comma"], "auto"),
  zeroPad: flag(),
  hour12: flag(),
  showSeconds: flag(),
  overflow: choice(["scroll", "once", "clip"], "scroll"),
  scrollMs: integer(300, 10, LONGEST_MS),
  blink: flagOr("colon"),
  duration: integer(0, 0, LONGEST_MS),
  staleMs: integer(0, 0, LONGEST_MS),
  pageMs: integer(0, 0, LONGEST_MS),
  indicator: names,
};
export type WriteOptions = SettingsOf<typeof WRITE_SCHEMA>;

export const WRITE_DEFAULTS = readSettings(WRITE_SCHEMA, {});
