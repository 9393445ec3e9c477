import { BRIGHTEST } from "../screen/brightness";
import { DEFAULT_BRIGHTNESS } from "../screen/dimmer";
import { type Glyphs, parseGlyphs } from "../format/font";
import { TIME_ZONE_SETTING } from "../format/time-zone";
import { DEFAULT_PANEL } from "../board/panel";
import { choice, flag, integer, LONGEST_MS, type Setting, type SettingsOf, text } from "../settings";
import { CONNECTION_SCHEMA } from "./connection";

// Whether a panel is valid depends on the chip, so `loadPanel` checks it.
const panel: Setting<unknown> = { fallback: DEFAULT_PANEL, parse: (value) => value };
const glyphs: Setting<Glyphs> = { fallback: new Map(), parse: parseGlyphs };

export const DEVICE_SCHEMA = {
  name: text(),
  ...CONNECTION_SCHEMA,
  panel,
  verify: flag(),
  flip: flag(),
  glyphs,
  brightness: integer(DEFAULT_BRIGHTNESS, 0, BRIGHTEST),
  refreshMs: integer(1000, 0, LONGEST_MS),
  pollMs: integer(20, 1, LONGEST_MS),
  clockKHz: integer(500, 1, 1000),
  timeZone: TIME_ZONE_SETTING,
  remember: flag(),
  restoreDelayMs: integer(3000, 0, LONGEST_MS),
  trustClock: flag(),
  onStop: choice(["blank", "keep"], "blank"),
};
export type DeviceSettings = SettingsOf<typeof DEVICE_SCHEMA>;
/** The config node's properties, in any form that it accepts. */
export type DeviceOptions = Partial<Record<keyof DeviceSettings, unknown>>;
