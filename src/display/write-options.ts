import { choice, flag, flagOr, integer, LONGEST_MS, optionalInteger, type SettingsOf } from "../settings";
import { MOST_DIGITS } from "../board/wiring";

export const FORMATS = ["auto", "text", "number", "hex", "time", "duration", "bar", "segments"] as const;
export type Format = (typeof FORMATS)[number];

export const WRITE_SCHEMA = {
  start: integer(1, 1, MOST_DIGITS),
  /** To the last digit unless given. */
  width: optionalInteger(1, MOST_DIGITS),
  format: choice(FORMATS, "auto"),
  align: choice(["auto", "left", "right", "center"], "auto"),
  decimals: optionalInteger(0, 20),
  zeroPad: flag(),
  hour12: flag(),
  showSeconds: flag(),
  overflow: choice(["scroll", "clip"], "scroll"),
  scrollMs: integer(300, 10, LONGEST_MS),
  blink: flagOr("colon"),
  duration: integer(0, 0, LONGEST_MS),
};
export type WriteOptions = SettingsOf<typeof WRITE_SCHEMA>;
