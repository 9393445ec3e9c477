import { choice, listOf, milliseconds, type Schema, type SettingsOf, text } from "../settings";

export const KEY_EVENTS = ["press", "release", "click", "double", "long", "repeat"] as const;
export type KeyEventName = (typeof KEY_EVENTS)[number];

export const KEY_SCHEMA = {
  keys: { ...listOf(text(), []), control: "boxes", icon: "keyboard-o" },
  events: {
    ...listOf(choice(KEY_EVENTS, "press"), ["press", "release"]),
    control: "boxes",
    icon: "hand-pointer-o",
  },
  debounceMs: { ...milliseconds(20), icon: "filter", more: true },
  doubleMs: { ...milliseconds(300, 1), icon: "clone", more: true },
  longMs: { ...milliseconds(700, 1), icon: "clock-o", more: true },
  repeatMs: { ...milliseconds(150, 1), icon: "repeat", more: true },
} satisfies Schema;
export type KeyOptions = SettingsOf<typeof KEY_SCHEMA>;
