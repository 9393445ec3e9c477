/** The device dialog's pins: their BCM and header numbers, and the drawing of the header. */
import { busOfPin, HEADER_PINS, PIN_ROLES } from "../../src/gpio/pin-names";
import { isBlank } from "../../src/input";
import { byId, fill, html, t } from "../dom";
import { type Form, isEnvReference, problemOf } from "../form";
import { headerDrawing, type Mark } from "./header-drawing";
import { checkPin, checkSpidev, controllerOf, pinsOf, type Settings, spidevOf } from "./pin-checks";

const SPI_WIRES = { CLK: 11, "DIO (1 kΩ)": 10, DIO: 9 };
const SPI_SELECTS = new Map([
  ["/dev/spidev0.0", 8],
  ["/dev/spidev0.1", 7],
]);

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
