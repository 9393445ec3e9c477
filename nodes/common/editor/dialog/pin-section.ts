/** The config dialog's pins: both numberings, a drawing of the header, and clashes. */
import {
  checkOnHeader,
  findClashes,
  HEADER_PINS,
  PIN_ROLES,
  PIN_SETTING,
  type PinNumbers,
  type PinRole,
} from "../../../../src/gpio/pin-names";
import { isBlank, range } from "../../../../src/input";
import { readSetting } from "../../../../src/settings";
import { byId, fill, html, t } from "../dom";
import { type Form, isEnvReference, problemOf } from "../form";
import { isParked, runningDevices } from "../running-devices";

type Settings = Record<string, unknown>;

const SUPPLY_PINS: Record<string, number[]> = {
  "3.3 V": [1, 17],
  "5 V": [2, 4],
  GND: [6, 9, 14, 20, 25, 30, 34, 39],
};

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
  if (settings.backend === "emulator") return;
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
    if (other.id === id || other.backend === "emulator") continue;
    const clash =
      controllerOf(other) === controllerOf(settings) &&
      findClashes(pins, pinsOf(other)).find(([mine]) => mine === role);
    if (clash)
      throw new Error(`${t("pins.clash", { role: clash[1].toUpperCase() })} "${other.name || other.id}"`);
  }
}

function headerDrawing(pins: Partial<PinNumbers>, faulty: PinRole[]): HTMLElement[] {
  return range(40, 1).map((position) => {
    const bcm = HEADER_PINS.indexOf(position);
    const role = PIN_ROLES.find((candidate) => pins[candidate] === bcm);
    const supply = Object.keys(SUPPLY_PINS).find((name) => SUPPLY_PINS[name]!.includes(position));
    const look = role ? (faulty.includes(role) ? "clash" : "chosen") : supply ? "supply" : "";
    // Odd pins are the inner row, as on a board with its header along the top.
    const style = `grid-area: ${(position % 2) + 1} / ${Math.ceil(position / 2)}`;
    return html(
      "span",
      { class: look, style, title: `${position}: ${supply ?? `BCM ${bcm}`} ${role?.toUpperCase() ?? ""}` },
      String(position),
    );
  });
}

export function preparePinSection(form: Form, settingsNow: () => Settings): void {
  fill(
    byId("led1628-bcm"),
    ...HEADER_PINS.map((header, bcm) => html("option", { value: bcm }, t("pins.both", { bcm, header }))),
  );
  form.watch([...PIN_ROLES, "gpiochip", "backend"], () => {
    const settings = settingsNow();
    const pins = pinsOf(settings);
    const onHeader = !controllerOf(settings);
    const faulty = PIN_ROLES.filter((role) => {
      const problem = isEnvReference(settings[role])
        ? undefined
        : problemOf(() => checkPin(form.node.id, settings, role));
      const [bcm, header] = [pins[role], HEADER_PINS[pins[role] ?? -1]];
      const where =
        bcm !== undefined &&
        (onHeader && header ? t("pins.both", { bcm, header }) : t("pins.line", { line: bcm }));
      fill(byId(`led1628-${role}-hint`), problem ?? where).className = problem
        ? "led1628-error"
        : "led1628-note";
      return problem;
    });
    fill(byId("led1628-header"), ...(onHeader ? headerDrawing(pins, faulty) : []));
  });
}
