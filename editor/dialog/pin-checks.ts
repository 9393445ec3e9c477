/** Validators for a device's pins and SPI files, which depend on each other and on the other devices. */
import { findChip } from "../../src/chip/variants";
import { CONNECTION_SCHEMA, type Connection, misfitsOf, modulesOf } from "../../src/device/connection";
import {
  checkOnHeader,
  findClashes,
  hasStb,
  HEADER_PINS,
  type PinNumbers,
  type PinRole,
  rolesOf,
} from "../../src/gpio/pin-names";
import { isBlank } from "../../src/input";
import { usesPins } from "../../src/schemas/device";
import { readSetting } from "../../src/settings";
import { t } from "../dom";
import { translate } from "../translate";
import { isEnvReference, readableSettings } from "../validators";
import { runningDevices } from "../running-devices";

/** A device's properties as stored or as typed, valid or not. */
export type DeviceProperties = Record<string, unknown>;

/** The connection that the settings describe, with the default in place of each value that cannot be read. */
export const connectionOf = (settings: DeviceProperties): Connection =>
  readableSettings(CONNECTION_SCHEMA, (name) => settings[name]);

/** CLK and DIO have one pin, and STB one for each module. */
export const pinsFor = (connection: Connection, role: PinRole): number[] => [connection[role] ?? []].flat();

export const rolesIn = ({ chip }: Connection): readonly PinRole[] => rolesOf(findChip(chip));

/** The pins of each module, as far as they are set. */
const pinsByModule = ({ stb, clk, dio }: Connection): Partial<PinNumbers>[] =>
  [stb].flat().map((one) => ({ stb: one, clk, dio }));

/** The other devices that would hold their pins at the same time as this one. */
function devicesRunningWith(id: string): EditorNode[] {
  const running = runningDevices();
  const others = running.filter((device) => device.id !== id);
  // A device with no nodes yet is about to get its first, so it counts as running.
  const hasNodes = (RED.nodes.node(id)?.users as unknown[] | undefined)?.length;
  return hasNodes && others.length === running.length ? [] : others;
}

/** Throws unless each module has its own STB pin or SPI file. */
function checkOneForEachModule(settings: DeviceProperties): void {
  const connection = connectionOf(settings);
  const selects = usesPins(connection) ? pinsFor(connection, "stb") : connection.spidev.split(",");
  // A variable's number of modules is known only at deploy.
  modulesOf(isEnvReference(settings.modules) ? { ...connection, modules: selects.length } : connection);
}

/** Throws if this property asks of the chip what it cannot do. */
export function checkFitsChip(settings: DeviceProperties, name: string): void {
  const misfit = misfitsOf(connectionOf(settings))[name];
  if (misfit) throw new Error(translate(misfit));
}

function checkBcmNumber(role: PinRole, pin: number): void {
  if (pin >= HEADER_PINS.length && HEADER_PINS.includes(pin))
    throw new Error(t("pins.notBcm", { header: pin, bcm: HEADER_PINS.indexOf(pin) }));
  checkOnHeader(role, pin);
}

/** Throws unless this wire's pins are usable beside the device's other wires, and beside the other devices. */
export function checkPin(id: string, settings: DeviceProperties, role: PinRole): void {
  readSetting<unknown>(CONNECTION_SCHEMA[role], settings[role], role);
  checkFitsChip(settings, role);
  const connection = connectionOf(settings);
  if (!usesPins(connection) || !rolesIn(connection).includes(role)) return;
  const pins = pinsFor(connection, role);
  if (!pins.length) {
    // A variable's chip is known only at deploy, and may have no STB.
    if (role === "stb" && isEnvReference(settings.chip)) return;
    const needed =
      connection.backend !== "auto" || rolesIn(connection).some((other) => !isBlank(settings[other]));
    if (needed) throw new Error(t("pins.missing"));
    return;
  }
  if (!connection.gpiochip) for (const pin of pins) checkBcmNumber(role, pin);
  if (role === "stb") checkOneForEachModule(settings);
  const twin = rolesIn(connection).find(
    (other) => other !== role && pinsFor(connection, other).some((pin) => pins.includes(pin)),
  );
  if (twin) throw new Error(t("pins.twice", { role: twin.toUpperCase() }));

  for (const device of devicesRunningWith(id)) {
    const other = connectionOf(device);
    if (!usesPins(other) || other.gpiochip !== connection.gpiochip) continue;
    const bothHaveStb = hasStb(connection) && hasStb(other);
    const clash = pinsByModule(connection)
      .flatMap((mine) => pinsByModule(other).flatMap((theirs) => findClashes(mine, theirs, bothHaveStb)))
      .find(([myRole]) => myRole === role);
    if (!clash) continue;
    const which = `${t("pins.clash", { role: clash[1].toUpperCase() })} "${device.name || device.id}"`;
    throw new Error(bothHaveStb ? which : which + t("pins.noSharing"));
  }
}

/** Throws unless the SPI files are this device's alone. */
export function checkSpidev(id: string, settings: DeviceProperties): void {
  const files = readSetting(CONNECTION_SCHEMA.spidev, settings.spidev, "spidev").split(",");
  const connection = connectionOf(settings);
  // With no STB, it is the back end that is wrong.
  if (connection.backend !== "spi" || !hasStb(connection)) return;
  checkOneForEachModule(settings);
  for (const device of devicesRunningWith(id)) {
    const { backend, spidev } = connectionOf(device);
    if (
      backend === "spi" &&
      !isEnvReference(device.spidev) &&
      spidev.split(",").some((file) => files.includes(file))
    )
      throw new Error(`${t("spi.clash")} "${device.name || device.id}"`);
  }
}
