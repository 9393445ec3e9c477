import { toText } from "../format/payload";
import { readTypedTime } from "../format/time-of-day";
import { refuse } from "../input";
import { BRIGHTEST, BRIGHTNESS_UNITS } from "../screen/brightness";
import { choice, integer, type Row, type Schema, type Setting, type SettingsOf } from "../settings";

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

const withNight: Row["applies"] = ({ nightFrom, nightUntil }) =>
  nightFrom !== undefined || nightUntil !== undefined;

export const BRIGHTNESS_SCHEMA = {
  unit: { ...choice(BRIGHTNESS_UNITS, "level"), icon: "sun-o" },
  nightFrom: { ...minuteOfDay, icon: "moon-o" },
  nightUntil: { ...minuteOfDay, icon: "coffee" },
  nightLevel: { ...integer(1, 0, BRIGHTEST), icon: "adjust", applies: withNight },
} satisfies Schema;
export type BrightnessSettings = SettingsOf<typeof BRIGHTNESS_SCHEMA>;
