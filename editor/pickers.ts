/** Lists of the chosen device's own keys and indicators. */
import type { Panel } from "../src/board/panel";
import { keyId } from "../src/chip/keys";
import { findRow, rowsOf } from "../src/format/indicators";
import type { Control } from "../src/settings";
import { panelOfDevice } from "./device-panel";
import { fill, html, t } from "./dom";
import type { Form } from "./form";

type Choice = readonly [value: string, label: string];

/** The wiring's key names, or every key of the chip if the wiring names none. */
export const keyNamesOf = (panel: Panel): string[] =>
  panel.keys.size ? [...panel.keys.keys()] : panel.allKeys.map(keyId);

interface Picker {
  readonly choicesOf: (panel: Panel) => Choice[];
  /** Throws if the panel lacks the name. */
  readonly find: (panel: Panel, name: string) => unknown;
}

const iconsAndRows = (panel: Panel): Choice[] => [
  ...panel.indicators.map(({ name }): Choice => [name, `${t("form.place.icon")} ${name}`]),
  ...[...rowsOf(panel)]
    .filter(([stem]) => !panel.indicatorNamed(stem))
    .map(([stem, row]): Choice => [stem, `${t("form.place.row")} ${row[0]!.name} – ${row.at(-1)!.name}`]),
];

const PICKERS: Partial<Record<Control, Picker>> = {
  key: {
    choicesOf: (panel) => keyNamesOf(panel).map((name) => [name, name]),
    find: (panel, name) => panel.findKey(name),
  },
  icon: {
    choicesOf: (panel) => panel.indicators.map(({ name }) => [name, name]),
    find: (panel, name) => panel.findIndicator(name),
  },
  iconOrRow: { choicesOf: iconsAndRows, find: findRow },
};

export const pickerOf = (control: Control | undefined): Picker | undefined => control && PICKERS[control];

/**
 * Fills a list from the device, after the setting's own choices. A saved name is never dropped. While the
 * panel is unknown, as with a device given as `${VARIABLE}`, a text box stands in for the list.
 */
export function offerNames(form: Form, property: string, { choicesOf }: Picker): void {
  const select = form.input(property) as HTMLSelectElement;
  const fixed = [...select.options].filter(({ value }) => form.schema[property]!.choices!.includes(value));
  const placeholder = fixed.find(({ value }) => !value)?.text;
  const typed = html("input", { type: "text", id: `${select.id}-typed`, placeholder });
  const label = select.labels[0]!;
  select.after(typed);
  typed.addEventListener("input", () => form.select(property, typed.value.trim()));
  form.watch(["device"], () => {
    const { value } = select;
    const panel = panelOfDevice(form.value("device"));
    const choices = panel ? choicesOf(panel) : [];
    const offered = [...fixed.map((option) => option.value), ...choices.map(([name]) => name)];
    if (!offered.includes(value)) choices.push([value, value]);
    fill(select, ...fixed, ...choices.map(([name, label]) => html("option", { value: name }, label)));
    select.value = value;
    select.dispatchEvent(new Event("change", { bubbles: true }));
    select.hidden = !panel;
    typed.hidden = Boolean(panel);
    label.htmlFor = (panel ? select : typed).id;
  });
  form.watch([property], () => {
    if (typed.value.trim() !== select.value) typed.value = select.value;
  });
}
