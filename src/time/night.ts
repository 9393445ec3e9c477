/** The hours in which a brightness node dims the panel by itself. */
import type { BrightnessSettings } from "../schemas/brightness";
import type { NightSchedule } from "../screen/dimmer";
import { DailyTime } from "./daily";

export type NightSettings = Pick<BrightnessSettings, "nightFrom" | "nightUntil" | "nightLevel">;

/** Returns true if the settings name a night, and false if they name none. Throws for half of one. */
export function hasNight({ nightFrom, nightUntil }: NightSettings): boolean {
  if (nightFrom === undefined && nightUntil === undefined) return false;
  if (nightFrom === undefined || nightUntil === undefined)
    throw new Error("Set both nightFrom and nightUntil, or neither");
  if (nightFrom === nightUntil) throw new Error("nightFrom and nightUntil must be different times");
  return true;
}

/** It is night if its beginning came later than its end. So each comes once a day, also in autumn's repeated hour. */
export function nightSchedule(settings: NightSettings, timeZone: string): NightSchedule {
  const { nightFrom = 0, nightUntil = 0, nightLevel } = settings;
  const from = new DailyTime(nightFrom, timeZone);
  const until = new DailyTime(nightUntil, timeZone);
  return (epochMs) => (from.lastCame(epochMs) > until.lastCame(epochMs) ? nightLevel : undefined);
}
