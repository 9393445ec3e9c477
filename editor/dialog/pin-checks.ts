/** Validators for a device's pins and SPI file, which depend on each other and on the other devices. */
import { DEVICE_SCHEMA } from "../../src/device/settings";
import {
  checkOnHeader,
  findClashes,
  HEADER_PINS,
  PIN_ROLES,
  PIN_SETTING,
  type PinNumbers,
  type PinRole,
} from "../../src/gpio/pin-names";
import { isBlank } from "../../src/input";
import { readSetting } from "../../src/settings";
import { t } from "../dom";
import { problemOf } from "../form";
import { runningDevices } from "../running-devices";

/** A device's properties as stored or as typed, valid or not. */
export type Settings = Record<string, unknown>;

const usesPins = ({ backend }: Settings): boolean => backend !== "emulator" && backend !== "spi";
export const spidevOf = ({ spidev }: Settings): string => readSetting(DEVICE_SCHEMA.spidev, spidev, "spidev");
/** Empty for a Pi's header. */
export const controllerOf = ({ gpiochip }: Settings): string =>
  typeof gpiochip === "string" ? gpiochip.trim() : "";

/** The pins that are valid numbers. */
export function pinsOf(settings: Settings): Partial<PinNumbers> {
  const readable = PIN_ROLES.filter(
    (role) => !problemOf(() => readSetting(PIN_SETTING, settings[role], role)),
  );
  return Object.fromEntries(readable.map((role) => [role, readSetting(PIN_SETTING, settings[role], role)]));
}

/** The other devices that would hold their pins at the same time as this one. */
function devicesRunningWith(id: string): EditorNode[] {
  const running = runningDevices();
  const others = running.filter((device) => device.id !== id);
  // A device with no nodes yet is about to get its first, so it counts as running.
  const hasNodes = (RED.nodes.node(id)?.users as unknown[] | undefined)?.length;
  return hasNodes && others.length === running.length ? [] : others;
}

/** Throws unless this pin is usable beside the node's other two, and beside the other devices. */
export function checkPin(id: string, settings: Settings, role: PinRole): void {
  const pin = readSetting(PIN_SETTING, settings[role], role);
  if (!usesPins(settings)) return;
  if (pin === undefined) {
    const needed =
      ["onoff", "chardev"].includes(String(settings.backend)) ||
      PIN_ROLES.some((other) => !isBlank(settings[other]));
    if (needed) throw new Error(t("pins.missing"));
    return;
  }
  if (!controllerOf(settings)) {
    if (pin >= HEADER_PINS.length && HEADER_PINS.includes(pin))
      throw new Error(t("pins.notBcm", { header: pin, bcm: HEADER_PINS.indexOf(pin) }));
    checkOnHeader(role, pin);
  }
  const pins = pinsOf(settings);
  const twin = PIN_ROLES.find((other) => other !== role && pins[other] === pin);
  if (twin) throw new Error(t("pins.twice", { role: twin.toUpperCase() }));
  for (const other of devicesRunningWith(id).filter(usesPins)) {
    const clash =
      controllerOf(other) === controllerOf(settings) &&
      findClashes(pins, pinsOf(other)).find(([mine]) => mine === role);
    if (clash)
      throw new Error(`${t("pins.clash", { role: clash[1].toUpperCase() })} "${other.name || other.id}"`);
  }
}

/** Throws unless the SPI file is this device's alone. */
export function checkSpidev(id: string, settings: Settings): void {
  const file = spidevOf(settings);
  if (settings.backend !== "spi") return;
  const other = devicesRunningWith(id).find(
    (device) => device.backend === "spi" && !problemOf(() => spidevOf(device)) && spidevOf(device) === file,
  );
  if (other) throw new Error(`${t("spi.clash")} "${other.name || other.id}"`);
}
