import { toText } from "../format/payload";
import { readTypedTime } from "../format/time-of-day";
import { refuse } from "../input";
import { BRIGHTEST, BRIGHTNESS_UNITS } from "../screen/brightness";
import { choice, integer, keyName, type Row, type Schema, type Setting, type SettingsOf } from "../settings";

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
  // Empty means the key of that name. As a default, the name would mark the node on every panel without it.
  up: { ...keyName(), icon: "arrow-up" },
  down: { ...keyName(), icon: "arrow-down" },
} satisfies Schema;
export type BrightnessSettings = SettingsOf<typeof BRIGHTNESS_SCHEMA>;
