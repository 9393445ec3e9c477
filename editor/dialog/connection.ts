import { CONNECTION_SCHEMA } from "../../src/device/connection";
import { PIN_ROLES, type PinRole } from "../../src/gpio/pin-names";
import type { Form } from "../form";
import { isEnvReference } from "../validators";

/** The chip and wires in the dialog. A `${VARIABLE}` is left out, so that the runtime uses its deployed value. */
export function connectionIn(form: Form): Record<string, unknown> {
  const names = Object.keys(CONNECTION_SCHEMA).filter((name) => !isEnvReference(form.value(name)));
  return Object.fromEntries(names.map((name) => [name, form.value(name)]));
}

/** Whether the dialog describes real hardware, and not the emulator. */
export const namesWires = (form: Form): boolean =>
  form.value("backend") === "spi" || (form.value("backend") !== "emulator" && Boolean(form.value("clk")));

export function setPins(form: Form, pins: Record<PinRole, number | readonly number[]>): void {
  for (const role of PIN_ROLES) form.set(role, [pins[role]].flat().join(", "));
}
