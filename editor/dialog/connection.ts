import { CONNECTION_SCHEMA } from "../../src/device/settings";
import { PIN_ROLES, type PinNumbers } from "../../src/gpio/pin-names";
import { type Form, isEnvReference } from "../form";

/** The dialog's chip and wires. The runtime has the deployed value of whatever comes from the environment. */
export function connectionIn(form: Form): Record<string, unknown> {
  const names = Object.keys(CONNECTION_SCHEMA).filter((name) => !isEnvReference(form.value(name)));
  return Object.fromEntries(names.map((name) => [name, form.value(name)]));
}

export const namesWires = (form: Form): boolean =>
  form.value("backend") === "spi" || (form.value("backend") !== "emulator" && Boolean(form.value("stb")));

export function setPins(form: Form, pins: PinNumbers): void {
  for (const role of PIN_ROLES) form.set(role, String(pins[role]));
}
