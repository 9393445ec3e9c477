import { hasKeys } from "../../src/chip/keys";
import { type Chip, CHIPS } from "../../src/chip/variants";
import { byId, fill, html, t } from "../dom";
import type { Form } from "../form";

const PI_VOLTS = 3.3;

const supplyOf = (chip: Chip | undefined): string =>
  chip?.minSupplyVolts === undefined ? "unknown" : chip.minSupplyVolts > PI_VOLTS ? "five" : "three";

/** Must run before the form shows the saved chip. */
export function listChips(): void {
  fill(byId("node-config-input-chip"), ...CHIPS.map(({ name }) => html("option", { value: name }, name)));
}

export function prepareVoltageWarning(form: Form): void {
  form.watch(["chip"], () => {
    const chip = CHIPS.find(({ name }) => name === form.value("chip"));
    fill(
      byId("led1628-voltage"),
      html("b", {}, t("voltage.danger")),
      " ",
      t(`voltage.${supplyOf(chip)}`),
      " ",
      t(chip && !hasKeys(chip) ? "chip.noKeys" : `pullUp.${chip?.dioPullUp ?? "unknown"}`),
      chip?.name === "PT6961" && ` ${t("chip.joinData")}`,
    );
  });
}
