import { readDuration } from "../format/duration";
import { refuse } from "../input";
import { choice, type Schema, type Setting, type SettingsOf, text } from "../settings";
import { START, WIDTH } from "./display-write";

const UNITS = new Map([
  [0.001, "ms"],
  [1, "s"],
  [60, "min"],
  [3600, "h"],
]);

/** Takes any word that a duration may have, such as "minutes". */
const unit: Setting<string> = {
  fallback: "s",
  control: "list",
  choices: ["s", "min", "h", "ms"],
  parse: (value, name) =>
    UNITS.get(readDuration(`1 ${text().parse(value, name)}`) ?? 0) ?? refuse(name, "ms, s, min or h", value),
};

export const TIMER_SCHEMA = {
  direction: { ...choice(["down", "up"], "down"), icon: "hourglass-half" },
  /** What a bare number means. */
  unit: { ...unit, icon: "clock-o" },
  start: START,
  width: WIDTH,
} satisfies Schema;
export type TimerSettings = SettingsOf<typeof TIMER_SCHEMA>;
