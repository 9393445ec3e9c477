import { DEFAULT_PANEL } from "../board/panel";
import { CHIP_SETTING } from "../chip/variants";
import { type Glyphs, parseGlyphs } from "../format/font";
import { TIME_ZONE_SETTING } from "../format/time-zone";
import { hasStb, PIN_SETTING } from "../gpio/pin-names";
import { isBlank, isList, isOversized, range, refuse } from "../input";
import { BRIGHTEST } from "../screen/brightness";
import { DEFAULT_BRIGHTNESS } from "../screen/dimmer";
import {
  choice,
  flag,
  integer,
  listOf,
  milliseconds,
  type Row,
  type Schema,
  type Setting,
  type SettingsOf,
  text,
} from "../settings";

const MOST_MODULES = 8;

/** One pin, or for joined modules a list of them. */
const stb: Setting<number | readonly number[] | undefined> = {
  fallback: undefined,
  parse(value, name) {
    if (typeof value === "string" && !isOversized(value) && /\d[\s;；、/]+(gpio|bcm|\d)/i.test(value))
      refuse(`The ${name} pin`, "one number, or for joined modules several with commas", value);
    const isSeveral =
      !isOversized(value) && (isList(value) || (typeof value === "string" && /[,，]/.test(value)));
    if (!isSeveral) return PIN_SETTING.parse(value, name);
    const items = isList(value) ? value : value.split(/[,，]/);
    const pins = items.filter((item) => !isBlank(item)).map((item) => PIN_SETTING.parse(item, name)!);
    return pins.length > 1 ? pins : pins[0];
  },
};

/** One file, or for joined modules several, with commas. */
const spidev: Setting<string> = {
  fallback: "/dev/spidev0.0",
  parse: (value, name) =>
    listOf(text(), [])
      .parse(isList(value) ? value : text().parse(value, name).replaceAll("，", ","), name)
      .map((file) => file.replace(/^(?:spidev)?(\d+\.\d+)$/, "/dev/spidev$1"))
      .map((path) =>
        /^\/dev\/[\w.-]+$/.test(path)
          ? path
          : refuse(name, "a file such as /dev/spidev0.0, or several with commas", path),
      )
      .join() || spidev.fallback,
};

const modules: Setting<number> = {
  ...integer(1, 1, MOST_MODULES),
  control: "list",
  choices: range(MOST_MODULES, 1).map(String),
};
// Whether a panel is valid depends on the chip, so `loadPanel` checks it.
const panel: Setting<unknown> = { fallback: DEFAULT_PANEL, parse: (value) => value };
const glyphs: Setting<Glyphs> = { fallback: new Map(), control: "lines", parse: parseGlyphs };

export const usesPins = ({ backend }: { backend?: unknown }): boolean =>
  backend !== "emulator" && backend !== "spi";
// What a two-wire chip cannot take stays in view, with its error, until the user takes it back.
const usesStb: Row["applies"] = (settings) =>
  hasStb(settings) ? usesPins(settings) : settings.stb !== undefined;
const usesModules: Row["applies"] = (settings) => hasStb(settings) || settings.modules !== 1;
const usesSpi: Row["applies"] = ({ backend }) => backend === "spi";

export const DEVICE_SCHEMA = {
  name: { ...text(), control: "none" },
  chip: { ...CHIP_SETTING, icon: "microchip" },
  modules: { ...modules, icon: "ellipsis-h", more: "unlessSet", applies: usesModules },
  backend: {
    ...choice(["auto", "onoff", "chardev", "spi", "emulator"], "auto"),
    icon: "cogs",
    more: "unlessSet",
  },
  spidev: { ...spidev, forNewNode: "", control: "wide", icon: "plug", applies: usesSpi },
  stb: { ...stb, icon: "plug", applies: usesStb },
  clk: { ...PIN_SETTING, icon: "plug", applies: usesPins },
  dio: { ...PIN_SETTING, icon: "plug", applies: usesPins },
  panel: { ...panel, control: "none" },
  flip: flag(),
  timeZone: { ...TIME_ZONE_SETTING, control: "wide", icon: "globe" },
  // A stored flow that lacks `remember` or `verify` must run as it did before they came.
  remember: { ...flag(), forNewNode: true },
  verify: { ...flag(), forNewNode: true, more: true, applies: hasStb },
  gpiochip: { ...text(), control: "wide", icon: "sitemap", more: true, applies: usesPins },
  brightness: { ...integer(DEFAULT_BRIGHTNESS, 0, BRIGHTEST), icon: "sun-o", more: true },
  wakeMs: { ...milliseconds(0), icon: "hand-pointer-o", more: true },
  refreshMs: { ...milliseconds(1000), icon: "refresh", more: true },
  pollMs: { ...milliseconds(20, 1), icon: "keyboard-o", more: true },
  clockKHz: { ...integer(500, 1, 1000), icon: "tachometer", more: true },
  restoreDelayMs: { ...milliseconds(3000), icon: "hourglass-start", more: true },
  trustClock: { ...flag(), more: true },
  onStop: { ...choice(["blank", "keep"], "blank"), icon: "stop", more: true },
  glyphs: { ...glyphs, icon: "font", more: true },
} satisfies Schema;
export type DeviceSettings = SettingsOf<typeof DEVICE_SCHEMA>;
/** The config node's properties, in any form that it accepts. */
export type DeviceOptions = Partial<Record<keyof DeviceSettings, unknown>>;
