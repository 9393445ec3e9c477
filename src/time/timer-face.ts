/** A timer node's settings, and what it shows. */
import { readDuration } from "../format/duration";
import { type Canvas, prepareWrite, type Write } from "../format/write";
import { WRITE_DEFAULTS, WRITE_SCHEMA } from "../format/write-options";
import { refuse } from "../input";
import { choice, type Setting, type SettingsOf, text } from "../settings";

const UNITS = new Map([
  [0.001, "ms"],
  [1, "s"],
  [60, "min"],
  [3600, "h"],
]);

/** Takes any word that a duration may have, such as "minutes". */
const unit: Setting<string> = {
  fallback: "s",
  parse: (value, name) =>
    UNITS.get(readDuration(`1 ${text().parse(value, name)}`) ?? 0) ?? refuse(name, "ms, s, min or h", value),
};

export const TIMER_SCHEMA = {
  direction: choice(["down", "up"], "down"),
  /** What a bare number means. */
  unit,
  start: WRITE_SCHEMA.start,
  width: WRITE_SCHEMA.width,
};
export type TimerSettings = SettingsOf<typeof TIMER_SCHEMA>;

/** For a field with no room for minutes and seconds. Where no letter fits, a point tells minutes from seconds. */
function shortSpellings(seconds: number): string[] {
  const [minutes, days] = [Math.trunc(seconds / 60), Math.trunc(seconds / 86_400)];
  if (days) return [`${days}d`];
  const inMinutes = minutes ? [`${minutes}m`, `${minutes}.`] : [];
  // Three numerals would pass for minutes and seconds.
  return Math.abs(seconds) < 100 ? [String(seconds), ...inMinutes] : inMinutes;
}

/** Throws if the panel lacks the digits that the settings name. */
export function timerFace(
  { start, width }: TimerSettings,
  canvas: Canvas,
  seconds: number,
  blink = false,
): Write {
  const options = { ...WRITE_DEFAULTS, start, width, blink };
  const fits = ({ drawn }: Write): boolean => !drawn!.content.overflows;
  const whole = prepareWrite(seconds, { ...options, format: "duration" }, canvas);
  if (fits(whole)) return whole;
  const shorter = shortSpellings(seconds).map((spelling) =>
    prepareWrite(spelling, { ...options, format: "text", align: "right" }, canvas),
  );
  return shorter.find(fits) ?? whole;
}
