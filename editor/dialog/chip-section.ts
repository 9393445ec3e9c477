/** The device dialog's chip, the advice on how to power and connect it, and the modules that it is sold on. */
import { DEFAULT_PANEL, findPreset } from "../../src/board/panel";
import { PRESETS } from "../../src/board/presets";
import { hasKeys } from "../../src/chip/keys";
import { type Chip, CHIPS } from "../../src/chip/variants";
import { button, byId, fill, html, t } from "../dom";
import type { Form } from "../form";
import { presetTitle } from "./preset-title";

const PI_VOLTS = 3.3;

function supplyAdvice(chip: Chip | undefined): string {
  if (chip?.minSupplyVolts === undefined) return t("voltage.unknown");
  if (chip.commonAt3V3) return t("voltage.commonAtThree");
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

/** A two-wire chip comes on a few ready-made modules, so choosing it asks which one this is. */
export function prepareModuleOffer(form: Form): void {
  const offer = byId("led1628-module-offer");
  const choice = (id: string, title: string): HTMLElement =>
    button(title, () => form.set("panel", id), { class: "red-ui-button red-ui-button-small" });
  let last = form.value("chip");
  form.watch(["panel"], () => {
    offer.hidden = true;
  });
  form.watch(["chip"], () => {
    const name = form.value("chip");
    if (name === last) return;
    last = name;
    const chip = CHIPS.find((one) => one.name === name);
    offer.hidden = chip?.wires !== 2 || findPreset(form.value("panel"))?.chip === name;
    const own = PRESETS.filter((preset) => preset.chip === name).map(({ id }) => choice(id, presetTitle(id)));
    fill(
      offer,
      html("b", {}, t("chip.whichModule")),
      html("div", { class: "led1628-buttons" }, ...own, choice(DEFAULT_PANEL, t("chip.fourWithPoints"))),
    );
  });
}
