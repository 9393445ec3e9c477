/** The hours in which a brightness node dims the panel by itself. */
import { isClockUnset } from "../format/moment";
import { toText } from "../format/payload";
import { readTypedTime } from "../format/time-of-day";
import { localTime } from "../format/time-zone";
import { refuse } from "../input";
import { BRIGHTEST } from "../screen/brightness";
import { integer, type Setting, type SettingsOf } from "../settings";

/** A time of day such as "22:30", as minutes since midnight. */
const minuteOfDay: Setting<number | undefined> = {
  fallback: undefined,
  parse(value, name) {
    const [hours, minutes] =
      readTypedTime(toText(value)?.replace(/^24(?=:00$)/, "00") ?? "") ??
      refuse(name, 'a time of day such as "22:30"', value);
    return hours * 60 + minutes;
  },
};

export const NIGHT_SCHEMA = {
  nightFrom: minuteOfDay,
  nightUntil: minuteOfDay,
  nightLevel: integer(1, 0, BRIGHTEST),
};
export type NightSettings = SettingsOf<typeof NIGHT_SCHEMA>;

/** Returns true if the settings name a night, and false if they name none. Throws for half of one. */
export function hasNight({ nightFrom, nightUntil }: NightSettings): boolean {
  if (nightFrom === undefined && nightUntil === undefined) return false;
  if (nightFrom === undefined || nightUntil === undefined)
    throw new Error("Set both nightFrom and nightUntil, or neither");
  if (nightFrom === nightUntil) throw new Error("nightFrom and nightUntil must be different times");
  return true;
}

/** While the system clock is unset it is day, so that the panel can be read. */
export function isNight(
  { nightFrom = 0, nightUntil = 0 }: NightSettings,
  epochMs: number,
  timeZone: string,
): boolean {
  if (isClockUnset(epochMs)) return false;
  const { hours, minutes } = localTime(epochMs, timeZone);
  const minute = hours * 60 + minutes;
  return nightFrom > nightUntil
    ? minute >= nightFrom || minute < nightUntil
    : minute >= nightFrom && minute < nightUntil;
}
