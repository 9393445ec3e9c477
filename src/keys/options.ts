import { choice, integer, listOf, LONGEST_MS, type SettingsOf, text } from "../settings";

export const KEY_EVENTS = ["press", "release", "click", "double", "long", "repeat"] as const;
export type KeyEventName = (typeof KEY_EVENTS)[number];

export const KEY_SCHEMA = {
  keys: listOf(text(), []),
  events: listOf(choice(KEY_EVENTS, "press"), ["press", "release"]),
  debounceMs: integer(20, 0, LONGEST_MS),
  doubleMs: integer(300, 1, LONGEST_MS),
  longMs: integer(700, 1, LONGEST_MS),
  repeatMs: integer(150, 1, LONGEST_MS),
};
export type KeyOptions = SettingsOf<typeof KEY_SCHEMA>;
