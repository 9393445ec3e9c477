/** What a timer node shows. */
import { type Canvas, prepareWrite, type Write } from "../format/write";
import { WRITE_DEFAULTS } from "../format/write-options";
import type { TimerSettings } from "../schemas/timer";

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
