/** The device dialog's chip, and the advice on how to power and connect it. */
import { hasKeys } from "../../src/chip/keys";
import { type Chip, CHIPS } from "../../src/chip/variants";
import { byId, fill, html, t } from "../dom";
import type { Form } from "../form";

const PI_VOLTS = 3.3;

function supplyAdvice(chip: Chip | undefined): string {
  if (chip?.minSupplyVolts === undefined) return t("voltage.unknown");
  return t(chip.minSupplyVolts > PI_VOLTS ? "voltage.five" : "voltage.three");
}

export function prepareChipAdvice(form: Form): void {
  form.watch(["chip", "backend"], () => {
    const chip = CHIPS.find(({ name }) => name === form.value("chip"));
    const onSpi = form.value("backend") === "spi";
    const keyless = chip !== undefined && !hasKeys(chip);
    const advice = [
      supplyAdvice(chip),
      // A chip with no keys never drives DIO, so on pins it needs no pull-up.
      onSpi ? t("pullUp.spi") : !keyless && t(`pullUp.${chip?.dioPullUp ?? "unknown"}`),
      keyless && t("chip.noKeys"),
      chip?.splitData && t("chip.joinData"),
    ];
    fill(byId("led1628-voltage"), html("b", {}, t("voltage.danger")), " ", advice.filter(Boolean).join(" "));
  });
}
