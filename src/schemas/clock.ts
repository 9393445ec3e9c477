import {
  choice,
  flag,
  flagOr,
  iconName,
  keyName,
  milliseconds,
  type Row,
  type Schema,
  type SettingsOf,
} from "../settings";
import { START, WIDTH } from "./display-write";

const forTime: Row["applies"] = ({ show }) => show === "time";
const forDate: Row["applies"] = ({ show }) => show === "date";
const forTwelveHours: Row["applies"] = ({ show, hour12 }) => show === "time" && hour12 === true;

export const CLOCK_SCHEMA = {
  show: { ...choice(["time", "date"], "time"), icon: "clock-o" },
  dateOrder: { ...choice(["day-month", "month-day"], "day-month"), icon: "calendar", applies: forDate },
  hour12: { ...flag(), applies: forTime },
  blink: { ...flag(true), applies: forTime },
  showSeconds: { ...flag(true), applies: forTime },
  pageMs: { ...milliseconds(5000, 1), icon: "files-o" },
  /** The hour's leading zero. With `auto`, 07:30 has it and 7:30 AM does not. */
  zeroPad: { ...flagOr("auto", "auto"), icon: "circle-o", more: true, applies: forTime },
  /** The icon for PM. If empty: the one named `pm`, or else the last point. */
  pmIndicator: { ...iconName(), icon: "moon-o", more: true, applies: forTwelveHours },
  /** The icon that is lit while the alarm is on. If empty: the one named `alarm`, if there is one. */
  alarmIndicator: { ...iconName(), icon: "bell-o", more: true },
  pageKey: { ...keyName(), more: true },
  start: START,
  width: WIDTH,
} satisfies Schema;
export type ClockSettings = SettingsOf<typeof CLOCK_SCHEMA>;
