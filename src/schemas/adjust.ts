import {
  choice,
  flag,
  keyName,
  listOf,
  milliseconds,
  number,
  type Row,
  type Schema,
  type Setting,
  type SettingsOf,
  text,
} from "../settings";
import { START, WIDTH } from "./display-write";

/** As `down`, it leaves the node with one key. */
export const NO_KEY = "none";

const words = listOf(text(), []);

/** A Chinese keyboard types other commas. */
const choices: Setting<readonly string[]> = {
  ...words,
  parse: (value, name) =>
    words.parse(typeof value === "string" ? value.replace(/[，、]/g, ",") : value, name),
};

/** A number, a time or a choice. The dial checks it, since the other settings say which it must be. */
const initial: Setting<number | string | undefined> = {
  fallback: undefined,
  parse: (value, name) => (typeof value === "number" ? value : text().parse(value, name)),
};

type Applies = NonNullable<Row["applies"]>;

const withoutChoices: Applies = (settings) => !(settings.choices as string[]).length;
const forRange: Applies = (settings) => withoutChoices(settings) && settings.format !== "time";
const unlessTime: Applies = (settings) => !withoutChoices(settings) || settings.format !== "time";

export const ADJUST_SCHEMA = {
  up: { ...keyName("up"), icon: "arrow-up" },
  down: { ...keyName("down"), choices: [NO_KEY], icon: "arrow-down" },
  choices: { ...choices, icon: "list", applies: unlessTime },
  format: { ...choice(["number", "time"], "number"), icon: "font", applies: withoutChoices },
  min: { ...number(0), icon: "step-backward", applies: forRange },
  max: { ...number(100), icon: "step-forward", applies: forRange },
  step: { ...number(1), icon: "plus", applies: withoutChoices },
  initial: { ...initial, icon: "flag-o" },
  unit: { ...text(), icon: "thermometer-half", more: true, applies: forRange },
  label: { ...text(), icon: "quote-left", more: true },
  duration: { ...milliseconds(2000), icon: "clock-o", more: true },
  selectKey: { ...keyName(), more: true },
  start: START,
  width: WIDTH,
  wrap: { ...flag(), more: true, applies: unlessTime },
  sendAtStart: { ...flag(), more: true },
} satisfies Schema;
export type AdjustSettings = SettingsOf<typeof ADJUST_SCHEMA>;
