/** The config dialog's pins: both numberings, a drawing of the header, and clashes. */
import {
  busOfPin,
  checkOnHeader,
  findClashes,
  HEADER_PINS,
  PIN_ROLES,
  PIN_SETTING,
  type PinNumbers,
  type PinRole,
} from "../../src/gpio/pin-names";
import { isBlank } from "../../src/input";
import { DEVICE_SCHEMA } from "../../src/device/settings";
import { readSetting } from "../../src/settings";
import { byId, fill, html, t } from "../dom";
import { type Form, isEnvReference, problemOf } from "../form";
import { isParked, runningDevices } from "../running-devices";
import { headerDrawing, type Mark } from "./header-drawing";

type Settings = Record<string, unknown>;

const SPI_WIRES = { CLK: 11, "DIO (1 kΩ)": 10, DIO: 9 };
const SPI_SELECTS = new Map([
  ["/dev/spidev0.0", 8],
  ["/dev/spidev0.1", 7],
]);

const takesPins = ({ backend }: Settings): boolean => backend !== "emulator" && backend !== "spi";
const spidevOf = ({ spidev }: Settings): string => readSetting(DEVICE_SCHEMA.spidev, spidev, "spidev");
const controllerOf = ({ gpiochip }: Settings): string =>
  typeof gpiochip === "string" ? gpiochip.trim() : "";

function pinsOf(settings: Settings): Partial<PinNumbers> {
  const readable = PIN_ROLES.filter(
    (role) => !problemOf(() => readSetting(PIN_SETTING, settings[role], role)),
  );
  return Object.fromEntries(readable.map((role) => [role, readSetting(PIN_SETTING, settings[role], role)]));
}

/** Throws unless this pin is usable beside the node's other two, and beside the other devices. */
export function checkPin(id: string, settings: Settings, role: PinRole): void {
  const pin = readSetting(PIN_SETTING, settings[role], role);
  if (!takesPins(settings)) return;
  if (pin === undefined) {
    const needed =
      ["onoff", "chardev"].includes(String(settings.backend)) ||
      PIN_ROLES.some((other) => !isBlank(settings[other]));
    if (needed) throw new Error(t("pins.missing"));
    return;
  }
  if (!controllerOf(settings)) checkOnHeader(role, pin);
  const pins = pinsOf(settings);
  const twin = PIN_ROLES.find((other) => other !== role && pins[other] === pin);
  if (twin) throw new Error(t("pins.twice", { role: twin.toUpperCase() }));
  if (isParked(id)) return;
  for (const other of runningDevices()) {
    if (other.id === id || !takesPins(other)) continue;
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
  if (settings.backend !== "spi" || isParked(id)) return;
  const other = runningDevices().find(
    (device) =>
      device.id !== id &&
      device.backend === "spi" &&
      !problemOf(() => spidevOf(device)) &&
      spidevOf(device) === file,
  );
  if (other) throw new Error(`${t("spi.clash")} "${other.name || other.id}"`);
}

function showPins(id: string, settings: Settings): Mark[] {
  const pins = pinsOf(settings);
  const onHeader = !controllerOf(settings);
  const marks = PIN_ROLES.map((role) => {
    const problem = isEnvReference(settings[role])
      ? undefined
      : problemOf(() => checkPin(id, settings, role));
    const [bcm, header] = [pins[role], HEADER_PINS[pins[role] ?? -1]];
    const where =
      bcm !== undefined &&
      (onHeader && header ? t("pins.both", { bcm, header }) : t("pins.line", { line: bcm }));
    fill(byId(`led1628-${role}-hint`), problem ?? where).className = problem
      ? "led1628-error"
      : "led1628-note";
    return { bcm, name: role.toUpperCase(), faulty: problem !== undefined };
  });
  const warnings = marks.map(
    ({ bcm = -1 }) => onHeader && busOfPin(bcm) && html("p", {}, t(`pins.bus.${busOfPin(bcm)}`, { bcm })),
  );
  fill(byId("led1628-pin-warning"), ...warnings);
  return marks;
}

function showSpi(id: string, settings: Settings): Mark[] {
  const problem = problemOf(() => checkSpidev(id, settings));
  const select = problem ? undefined : SPI_SELECTS.get(spidevOf(settings));
  fill(byId("led1628-spidev-hint"), !isEnvReference(settings.spidev) && problem);
  fill(byId("led1628-spi-wiring"), select !== undefined && t("spi.wiring", { stb: HEADER_PINS[select]! }));
  return select === undefined
    ? []
    : Object.entries({ STB: select, ...SPI_WIRES }).map(([name, bcm]) => ({ name, bcm }));
}

export function preparePinSection(form: Form, settingsNow: () => Settings): void {
  fill(
    byId("led1628-bcm"),
    ...HEADER_PINS.map((header, bcm) => html("option", { value: bcm }, t("pins.both", { bcm, header }))),
  );
  // A click on the header fills the field that has the focus, or else the first empty one, and moves on.
  const pick = (bcm: number): void => {
    const role =
      PIN_ROLES.find((one) => form.input(one) === document.activeElement) ??
      PIN_ROLES.find((one) => isBlank(form.value(one))) ??
      PIN_ROLES[0];
    form.set(role, String(bcm));
    form.input(PIN_ROLES[(PIN_ROLES.indexOf(role) + 1) % PIN_ROLES.length]!).focus();
  };
  form.watch([...PIN_ROLES, "gpiochip", "backend", "spidev"], () => {
    const settings = settingsNow();
    const onSpi = settings.backend === "spi";
    for (const part of document.querySelectorAll<HTMLElement>("#led1628-settings [data-wires]"))
      part.hidden = (part.dataset.wires === "spi") !== onSpi;
    const marks = (onSpi ? showSpi : showPins)(form.node.id, settings);
    fill(
      byId("led1628-header"),
      ...(onSpi || !controllerOf(settings) ? headerDrawing(marks, onSpi ? undefined : pick) : []),
    );
  });
}
