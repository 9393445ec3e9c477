import { keyName, milliseconds, number, type Schema, type SettingsOf, text } from "../settings";

export const ADJUST_SCHEMA = {
  up: { ...keyName("up"), icon: "arrow-up" },
  down: { ...keyName("down"), icon: "arrow-down" },
  min: { ...number(0), icon: "step-backward" },
  max: { ...number(100), icon: "step-forward" },
  step: { ...number(1), icon: "plus" },
  /** `min` unless given. */
  initial: { ...number(undefined), icon: "flag-o" },
  unit: { ...text(), icon: "thermometer-half" },
  duration: { ...milliseconds(2000), icon: "clock-o" },
} satisfies Schema;
export type AdjustSettings = SettingsOf<typeof ADJUST_SCHEMA>;
