import { MOST_DIGITS } from "../board/wiring";
import { isList } from "../input";
import {
  choice,
  flag,
  flagOr,
  integer,
  keyName,
  listOf,
  milliseconds,
  optionalInteger,
  type Row,
  type Schema,
  type Setting,
  text,
} from "../settings";

const FORMATS = ["auto", "text", "number", "hex", "time", "duration", "bar", "segments"] as const;
type Format = (typeof FORMATS)[number];

/** The digits that a node uses, for every node that draws. With no `width`, they run to the last. */
export const START: Setting<number> = { ...integer(1, 1, MOST_DIGITS), icon: "step-backward", more: true };
export const WIDTH: Setting<number | undefined> = {
  ...optionalInteger(1, MOST_DIGITS),
  icon: "arrows-h",
  more: true,
};

/** A list of names is kept as text with commas. */
const names: Setting<string> = {
  fallback: "",
  control: "iconOrRow",
  choices: [""],
  parse: (value, name) =>
    isList(value) ? listOf(text(), []).parse(value, name).join() : text().parse(value, name),
};

type Applies = Row["applies"];

/** The dialog's When, which is not stored. While no dialog gives it, the properties that it sets do. */
function whenOf(settings: Record<string, unknown>): unknown {
  if (settings.when) return settings.when;
  if (settings.indicator) return "stays";
  if (settings.hold) return "holds";
  return settings.duration ? "passes" : settings.pageMs ? "turns" : "stays";
}
const whenIt =
  (choice: string): Applies =>
  (settings) =>
    whenOf(settings) === choice;
const onDigits: Applies = ({ indicator }) => !indicator;
const byTopic: NonNullable<Applies> = (settings) =>
  whenOf(settings) === "turns" && settings.perTopic === true;
const inFormat =
  (...formats: Format[]): Applies =>
  ({ indicator, format }) =>
    !indicator && formats.includes(format as Format);
/** A row of icons shows a number as a bar does. */
const onIconsOrIn =
  (...formats: Format[]): Applies =>
  ({ indicator, format }) =>
    Boolean(indicator) || formats.includes(format as Format);
const forLongText = inFormat("auto", "text", "segments");
const forTimes = inFormat("auto", "time");

export const DISPLAY_WRITE_SCHEMA = {
  property: { ...text("payload"), control: "wide", icon: "envelope-o", nodeOnly: true },
  indicator: { ...names, icon: "lightbulb-o", applies: whenIt("stays") },
  pageMs: { ...milliseconds(0), icon: "files-o", applies: whenIt("turns") },
  duration: { ...milliseconds(0), icon: "hourglass-start", applies: whenIt("passes") },
  hold: { ...flag(), control: "none" },
  dismissKey: { ...keyName(), applies: whenIt("holds") },
  format: { ...choice(FORMATS, "auto"), icon: "font", applies: onDigits },
  unit: { ...text(), icon: "thermometer-half", applies: onIconsOrIn("auto", "number", "duration", "bar") },
  label: { ...text(), icon: "quote-left", applies: (values) => !values.indicator && !byTopic(values) },
  perTopic: { ...flag(), more: true, applies: whenIt("turns"), nodeOnly: true },
  labelLevel: { ...integer(2, 1, 100), icon: "sitemap", more: true, applies: byTopic, nodeOnly: true },
  pageKey: { ...keyName(), more: true, applies: whenIt("turns"), nodeOnly: true },
  staleMs: { ...milliseconds(0), icon: "hourglass-end", more: true },
  decimals: {
    ...optionalInteger(0, 20),
    icon: "ellipsis-h",
    more: true,
    applies: inFormat("auto", "number"),
  },
  start: { ...START, applies: onDigits },
  width: { ...WIDTH, applies: onDigits },
  align: { ...choice(["auto", "left", "right", "center"], "auto"), icon: "align-left", more: true },
  blink: { ...flagOr("colon"), icon: "bolt", more: true },
  overflow: {
    ...choice(["scroll", "once", "clip"], "scroll"),
    icon: "exchange",
    more: true,
    applies: forLongText,
  },
  scrollMs: { ...milliseconds(300, 10), icon: "tachometer", more: true, applies: forLongText },
  decimalMark: {
    ...choice(["auto", "point", "comma"], "auto"),
    icon: "globe",
    more: true,
    applies: onIconsOrIn("auto", "number", "hex", "duration", "bar"),
  },
  zeroPad: { ...flag(), more: true, applies: inFormat("auto", "number", "hex", "time", "duration") },
  hour12: { ...flag(), more: true, applies: forTimes },
  showSeconds: { ...flag(), more: true, applies: forTimes },
} satisfies Schema;
