/** The device dialog's pins: their BCM and header numbers, and the drawing of the header. */
import { busOfPin, HEADER_PINS, PIN_ROLES } from "../../src/gpio/pin-names";
import { isBlank } from "../../src/input";
import { button, byId, fill, html, t } from "../dom";
import { type Form, problemOf } from "../form";
import { headerDrawing, type UsedPin } from "./header-drawing";
import { readAsHeaderPins } from "./header-numbers";
import { checkPin, checkSpidev, controllerOf, pinsOf, type Settings, spidevOf } from "./pin-checks";

/** For STB, CLK and DIO, as the manual draws them. STB and DIO then start with a pull-up. */
const ADVISED_PINS = [5, 13, 6];
const SPI_WIRES = { CLK: 11, "DIO (1 kΩ)": 10, DIO: 9 };
const SPI_SELECTS = new Map([
  ["/dev/spidev0.0", 8],
  ["/dev/spidev0.1", 7],
]);

function usePinsButton(form: Form, bcms: readonly number[]): HTMLElement {
  const use = (): void => PIN_ROLES.forEach((role, index) => form.set(role, String(bcms[index])));
  return button(t("pins.useBcm", { numbers: bcms.join(", ") }), use, {
    class: "red-ui-button red-ui-button-small",
  });
}

/** Offers the BCM numbers for pins that look like header numbers. */
function headerPinsWarning(form: Form, settings: Settings): HTMLElement | undefined {
  const pins = pinsOf(settings);
  const numbers = PIN_ROLES.flatMap((role) => pins[role] ?? []);
  const reading = numbers.length === PIN_ROLES.length ? readAsHeaderPins(numbers) : undefined;
  // Someone who types "GPIO11" knows the difference.
  const saysBcm = PIN_ROLES.some((role) => /[a-z]/i.test(String(settings[role])));
  if (!reading || (saysBcm && !reading.certain)) return undefined;
  return html(
    "p",
    {},
    t(reading.certain ? "pins.areHeaderPins" : "pins.maybeHeaderPins", { numbers: numbers.join(", ") }),
    " ",
    usePinsButton(form, reading.bcms),
  );
}

/** Writes the hint beside each pin, and the warnings below them. */
function showPins(form: Form, settings: Settings): UsedPin[] {
  const pins = pinsOf(settings);
  const onHeader = !controllerOf(settings);
  const usedPins = PIN_ROLES.map((role) => {
    const faulty = Boolean(problemOf(() => checkPin(form.node.id, settings, role)));
    const bcm = pins[role];
    const where = (pin: number): string =>
      onHeader
        ? t("pins.both", { bcm: pin, header: HEADER_PINS[pin] ?? "?" })
        : t("pins.line", { line: pin });
    fill(byId(`led1628-${role}-hint`), bcm !== undefined && !faulty && where(bcm));
    return { bcm, name: role.toUpperCase(), faulty };
  });
  const busWarnings = usedPins.map(
    ({ bcm = -1 }) => busOfPin(bcm) && html("p", {}, t(`pins.bus.${busOfPin(bcm)}`, { bcm })),
  );
  fill(byId("led1628-pin-warning"), ...(onHeader ? [headerPinsWarning(form, settings), ...busWarnings] : []));
  const noneSet = PIN_ROLES.every((role) => isBlank(settings[role]));
  fill(byId("led1628-pin-tip"), t("pins.tip"), " ", onHeader && noneSet && usePinsButton(form, ADVISED_PINS));
  return usedPins;
}

function showSpi(id: string, settings: Settings): UsedPin[] {
  const problem = problemOf(() => checkSpidev(id, settings));
  const select = problem ? undefined : SPI_SELECTS.get(spidevOf(settings));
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
    const usedPins = onSpi ? showSpi(form.node.id, settings) : showPins(form, settings);
    form.showRowsFor(onSpi || settings.backend === "emulator" ? String(settings.backend) : "pins");
    fill(
      byId("led1628-header"),
      ...(onSpi || !controllerOf(settings) ? headerDrawing(usedPins, onSpi ? undefined : pick) : []),
    );
  });
}
