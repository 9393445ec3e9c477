/** The settings that say which chips are where, and how to reach them. */
import { findChip } from "../chip/variants";
import { hasStb, rolesOf } from "../gpio/pin-names";
import { range } from "../input";
import { inEnglish, type Message, message } from "../message";
import { DEVICE_SCHEMA } from "../schemas/device";
import { pickSettings, type SettingsOf } from "../settings";

export const CONNECTION_SCHEMA = pickSettings(DEVICE_SCHEMA, [
  "chip",
  "modules",
  "backend",
  "stb",
  "clk",
  "dio",
  "gpiochip",
  "spidev",
  "clockKHz",
]);
export type Connection = SettingsOf<typeof CONNECTION_SCHEMA>;
export type ModuleConnection = Connection & { readonly stb: number | undefined };

/** What selects each module, left to right: its SPI file or its STB pin. None if the device takes no wires. */
function selectsOf({ backend, spidev, stb }: Connection): (string | number)[] {
  if (backend === "spi") return spidev.split(",");
  return backend === "emulator" ? [] : [stb ?? []].flat();
}

/** For each setting that asks of a two-wire chip what takes an STB, why it cannot be. */
export function misfitsOf(connection: Connection): Partial<Record<string, Message>> {
  const { chip, stb, backend, modules } = connection;
  if (hasStb(connection)) return {};
  return {
    ...(modules > 1 && { modules: message("detail.noModules", { chip }) }),
    ...(backend === "spi" && { backend: message("detail.noSpi", { chip }) }),
    ...(stb !== undefined && { stb: message("detail.noStb", { chip }) }),
  };
}

/** Each module as if it were a device of its own. Throws unless each has its own STB pin or SPI file. */
export function modulesOf(connection: Connection): ModuleConnection[] {
  const [misfit] = Object.values(misfitsOf(connection));
  if (misfit) throw new Error(inEnglish(misfit));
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
  const { backend, gpiochip } = connection;
  if (backend === "spi" || backend === "emulator") return selectsOf(connection).map(String);
  const pins = rolesOf(findChip(connection.chip)).flatMap((role) => connection[role] ?? []);
  return pins.map((pin) => `${gpiochip} ${pin}`);
}

/** The same for two devices that reach the same chips; empty for one that takes no wires. */
export const placeOf = (connection: Connection): string => wiresOf(connection).join();
