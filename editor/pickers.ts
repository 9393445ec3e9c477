/** Lists of the chosen device's own keys and indicators. */
import type { Panel } from "../src/board/panel";
import { keyId } from "../src/chip/keys";
import { panelOfDevice } from "./device-panel";
import { fill, html } from "./dom";
import type { Form } from "./form";

export type Choice = readonly [value: string, label: string];

/** The wiring's key names, or every key of the chip if the wiring names none. */
export const keyNamesOf = (panel: Panel): string[] =>
  panel.keys.size ? [...panel.keys.keys()] : panel.allKeys.map(keyId);

export const keyChoices = (panel: Panel): Choice[] => keyNamesOf(panel).map((name) => [name, name]);

/**
 * Fills a list from the device, after the options that its form gives it. A saved name is never dropped. While the
 * panel is unknown, as with a device given as `${VARIABLE}`, a text box stands in for the list.
 */
export function offer(form: Form, property: string, choicesOf: (panel: Panel) => Choice[]): void {
  const select = form.input(property) as HTMLSelectElement;
  const fixed = [...select.options].filter((option) => option.dataset.i18n);
  const typed = html("input", {
    type: "text",
    id: `${select.id}-typed`,
    "data-i18n": fixed[0] && `[placeholder]${fixed[0].dataset.i18n}`,
  });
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
    form.set(property, value);
    [select.hidden, typed.hidden] = [!panel, Boolean(panel)];
    label.htmlFor = (panel ? select : typed).id;
  });
  form.watch([property], () => {
    if (typed.value.trim() !== select.value) typed.value = select.value;
  });
}
