/** The settings that say which chips are where. */
import { CHIP_SETTING } from "../chip/variants";
import { PIN_SETTING } from "../gpio/pin-names";
import { isBlank, isList, isOversized, range, refuse } from "../input";
import { choice, integer, listOf, type Setting, type SettingsOf, text } from "../settings";

const MOST_MODULES = 8;

/** One pin, or for joined modules a list of them. */
const stb: Setting<number | readonly number[] | undefined> = {
  fallback: undefined,
  parse(value, name) {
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
        /^\/dev\/[\w.-]+$/.test(path) ? path : refuse(name, "a file such as /dev/spidev0.0", path),
      )
      .join() || spidev.fallback,
};

export const CONNECTION_SCHEMA = {
  chip: CHIP_SETTING,
  modules: integer(1, 1, MOST_MODULES),
  backend: choice(["auto", "onoff", "chardev", "spi", "emulator"], "auto"),
  stb,
  clk: PIN_SETTING,
  dio: PIN_SETTING,
  gpiochip: text(),
  spidev,
};
export type Connection = SettingsOf<typeof CONNECTION_SCHEMA>;
export type ModuleConnection = Connection & { readonly stb: number | undefined };

/** What selects each module, left to right: its SPI file or its STB pin. None if the device takes no wires. */
function selectsOf({ backend, spidev, stb }: Connection): (string | number)[] {
  if (backend === "spi") return spidev.split(",");
  return backend === "emulator" ? [] : [stb ?? []].flat();
}

/** Each module as if it were a device of its own. Throws unless each has its own STB pin or SPI file. */
export function modulesOf(connection: Connection): ModuleConnection[] {
  const { modules, backend } = connection;
  const selects = selectsOf(connection);
  const [name, noun] = backend === "spi" ? ["spidev", "file"] : ["stb", "pin"];
  if (selects.length && selects.length !== modules)
    throw new Error(
      `modules is ${modules}, but ${name} names ${selects.length} ${noun}${selects.length > 1 ? "s" : ""}; ` +
        "give one for each module, with commas",
    );
  const twice = selects.find((select, index) => selects.indexOf(select) !== index);
  if (twice !== undefined)
    throw new Error(`${name} names the ${noun} ${twice} twice; each module needs its own`);
  return range(modules).map((index) => ({
    ...connection,
    modules: 1,
    stb: undefined,
    [name]: selects[index],
  }));
}

/** The pins or SPI files that a device takes, each as text to compare. */
export function wiresOf(connection: Connection): string[] {
  const { backend, gpiochip, clk, dio } = connection;
  const selects = selectsOf(connection);
  if (backend === "spi" || !selects.length) return selects.map(String);
  return [...selects, clk, dio].map((pin) => `${gpiochip} ${pin}`);
}

/** The same for two devices that reach the same chips; empty for one that takes no wires. */
export const placeOf = (connection: Connection): string => wiresOf(connection).join();
