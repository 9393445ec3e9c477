/** The device dialog's pins: their BCM and header numbers, and the drawing of the header. */
import type { Connection } from "../../src/device/connection";
import { busOfPin, hasStb, HEADER_PINS, PIN_ROLES, type PinRole } from "../../src/gpio/pin-names";
import { isBlank } from "../../src/input";
import { usesPins } from "../../src/schemas/device";
import { button, byId, fill, html, t } from "../dom";
import type { Form } from "../form";
import { problemOf } from "../validators";
import { setPins } from "./connection";
import { headerDrawing, type UsedPin } from "./header-drawing";
import { readAsHeaderPins } from "./header-numbers";
import { checkPin, checkSpidev, connectionOf, pinsFor, rolesIn, type DeviceProperties } from "./pin-checks";

/** For STB, CLK and DIO, as the manual draws them. STB and DIO then start with a pull-up. */
const ADVISED_PINS = [5, 13, 6];
const SPI_WIRES = { CLK: 11, "DIO (1 kΩ)": 10, DIO: 9 };
const SPI_SELECTS = new Map([
  ["/dev/spidev0.0", 8],
  ["/dev/spidev0.1", 7],
]);

/** Such as "CLK", or "STB 2" for the second of several modules. */
const wireName = (role: PinRole, index: number, count: number): string =>
  role.toUpperCase() + (count > 1 ? ` ${index + 1}` : "");

/** `bcms` has each module's STB, then CLK and DIO. */
function usePinsButton(form: Form, bcms: readonly number[]): HTMLElement {
  const pins = { stb: bcms.slice(0, -2), clk: bcms.at(-2)!, dio: bcms.at(-1)! };
  return button(t("pins.useBcm", { numbers: bcms.join(", ") }), () => setPins(form, pins), {
    class: "red-ui-button red-ui-button-small",
  });
}

/** Offers the BCM numbers for pins that look like header numbers. */
function headerPinsWarning(form: Form, connection: Connection): HTMLElement | undefined {
  const roles = rolesIn(connection);
  if (roles.some((role) => connection[role] === undefined)) return undefined;
  const numbers = roles.flatMap((role) => pinsFor(connection, role));
  const reading = readAsHeaderPins(numbers);
  // Someone who types "GPIO11" knows the difference.
  const saysBcm = roles.some((role) => /[a-z]/i.test(String(form.value(role))));
  if (!reading || (saysBcm && !reading.certain)) return undefined;
  return html(
    "p",
    {},
    t(reading.certain ? "pins.areHeaderPins" : "pins.maybeHeaderPins", { numbers: numbers.join(", ") }),
    " ",
    usePinsButton(form, reading.bcms),
  );
}

/** Such as "BCM 5 = header pin 29". */
function describePins(pins: readonly number[], onHeader: boolean): string {
  const bcm = pins.join(", ");
  if (!onHeader) return t("pins.line", { line: bcm });
  const header = pins.map((pin) => HEADER_PINS[pin]).join(", ");
  return t(pins.length > 1 ? "pins.bothOfSeveral" : "pins.both", { bcm, header });
}

/** Writes the hint beside each pin, and the warnings below them. */
function showPins(form: Form, settings: DeviceProperties): UsedPin[] {
  const connection = connectionOf(settings);
  const onHeader = !connection.gpiochip;
  const usedPins = PIN_ROLES.flatMap((role) => {
    const pins = pinsFor(connection, role);
    const faulty = Boolean(problemOf(() => checkPin(form.node.id, settings, role)));
    fill(byId(`led1628-${role}-hint`), pins.length > 0 && !faulty && describePins(pins, onHeader));
    return pins.map((bcm, index) => ({ bcm, name: wireName(role, index, pins.length), faulty }));
  });
  const busWarnings = usedPins.map(
    ({ bcm }) => busOfPin(bcm) && html("p", {}, t(`pins.bus.${busOfPin(bcm)}`, { bcm })),
  );
  fill(byId("led1628-pin-warning"), ...(onHeader ? busWarnings : []));
  fill(byId("led1628-header-warning"), onHeader && headerPinsWarning(form, connection));
  const joined = connection.modules > 1 && hasStb(connection);
  const noneSet = PIN_ROLES.every((role) => isBlank(settings[role]));
  fill(
    byId("led1628-pin-tip"),
    onHeader && t("pins.tip"),
    " ",
    joined
      ? t("pins.joined")
      : onHeader && noneSet && usePinsButton(form, ADVISED_PINS.slice(-rolesIn(connection).length)),
  );
  return usedPins;
}

/** Says how to wire the SPI bus. Only SPI0 has known pins. */
function showSpi(form: Form, settings: DeviceProperties): UsedPin[] {
  const { spidev, modules } = connectionOf(settings);
  const selects = spidev.split(",").map((file) => SPI_SELECTS.get(file));
  const known =
    !problemOf(() => checkSpidev(form.node.id, settings)) && selects.every((bcm) => bcm !== undefined);
  fill(
    byId("led1628-spi-wiring"),
    modules > 1 && `${t("spi.joined")} `,
    known && t("spi.wiring", { stb: selects.map((bcm) => HEADER_PINS[bcm]).join(" / ") }),
  );
  if (!known) return [];
  return [
    ...selects.map((bcm, index) => ({ bcm, name: wireName("stb", index, selects.length) })),
    ...Object.entries(SPI_WIRES).map(([name, bcm]) => ({ name, bcm })),
  ];
}

/** Gives a clicked pin to the field that has the focus, or else to the first that lacks one, and moves on. */
function pickPin(form: Form, connection: Connection, bcm: number): void {
  const wanted = (role: PinRole): number => (role === "stb" ? connection.modules : 1);
  const lacksPin = (role: PinRole): boolean => pinsFor(connection, role).length < wanted(role);
  const roles = rolesIn(connection);
  const role =
    roles.find((one) => form.input(one) === document.activeElement) ?? roles.find(lacksPin) ?? roles[0]!;
  const pins = lacksPin(role) ? [...pinsFor(connection, role), bcm] : [bcm];
  form.set(role, pins.join(", "));
  const next = pins.length < wanted(role) ? role : roles[(roles.indexOf(role) + 1) % roles.length]!;
  form.input(next).focus();
}

/** Shows the hand-made parts of the form whose `data-for` names this kind of wires, and hides the others. */
function showSectionsFor(form: Form, wires: string): void {
  for (const section of form.element.querySelectorAll<HTMLElement>("[data-for]"))
    section.hidden = !section.dataset.for!.split(" ").includes(wires);
}

export function preparePinSection(form: Form, settingsNow: () => DeviceProperties): void {
  fill(
    byId("led1628-bcm"),
    ...HEADER_PINS.map((_, bcm) => html("option", { value: bcm }, describePins([bcm], true))),
  );
  for (const role of PIN_ROLES) {
    const input = form.input(role) as HTMLInputElement;
    input.setAttribute("list", "led1628-bcm");
    input.placeholder = t("placeholder.pin");
    input.after(html("span", { id: `led1628-${role}-hint`, class: "led1628-note" }));
  }
  form.keepFocusAbove(byId("led1628-wires"));
  form.watch([...PIN_ROLES, "chip", "modules", "gpiochip", "backend", "spidev"], () => {
    const settings = settingsNow();
    const connection = connectionOf(settings);
    const isPossible = connection.backend !== "spi" || hasStb(connection);
    showSectionsFor(form, usesPins(connection) ? "pins" : isPossible ? connection.backend : "none");
    form.input("stb").classList.toggle("led1628-several", connection.modules > 1);
    const header = byId("led1628-header");
    if (connection.backend === "spi") {
      fill(header, ...headerDrawing(showSpi(form, settings)));
    } else {
      const drawing = headerDrawing(showPins(form, settings), (bcm) => pickPin(form, connection, bcm));
      fill(header, ...(connection.gpiochip ? [] : drawing));
    }
  });
}
