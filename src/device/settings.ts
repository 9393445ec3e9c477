import { CHIP_SETTING } from "../chip/variants";
import { BRIGHTEST } from "../screen/brightness";
import { DEFAULT_BRIGHTNESS } from "../screen/dimmer";
import { PIN_SETTING } from "../gpio/pin-names";
import { type Glyphs, parseGlyphs } from "../format/font";
import { TIME_ZONE_SETTING } from "../format/time-zone";
import { DEFAULT_PANEL } from "../board/panel";
import { refuse } from "../input";
import { choice, flag, integer, LONGEST_MS, type Setting, type SettingsOf, text } from "../settings";

// Whether a panel is valid depends on the chip, so `loadPanel` checks it.
const panel: Setting<unknown> = { fallback: DEFAULT_PANEL, parse: (value) => value };
const glyphs: Setting<Glyphs> = { fallback: new Map(), parse: parseGlyphs };

const spidev: Setting<string> = {
  fallback: "/dev/spidev0.0",
  parse(value, name) {
    const path = text()
      .parse(value, name)
      .replace(/^(?:spidev)?(\d+\.\d+)$/, "/dev/spidev$1");
    return /^\/dev\/[\w.-]+$/.test(path) ? path : refuse(name, "a file such as /dev/spidev0.0", value);
  },
};

/** The settings that say which chip is where. */
export const CONNECTION_SCHEMA = {
  chip: CHIP_SETTING,
  backend: choice(["auto", "onoff", "chardev", "spi", "emulator"], "auto"),
  stb: PIN_SETTING,
  clk: PIN_SETTING,
  dio: PIN_SETTING,
  gpiochip: text(),
  spidev,
};
export type Connection = SettingsOf<typeof CONNECTION_SCHEMA>;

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
  onStop: choice(["blank", "keep"], "blank"),
};
export type DeviceSettings = SettingsOf<typeof DEVICE_SCHEMA>;
/** The config node's properties, in any form that it accepts. */
export type DeviceOptions = Partial<Record<keyof DeviceSettings, unknown>>;
