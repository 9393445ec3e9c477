/** display-write's choice of when its content shows. It is not stored: each choice's own property says it. */
import { isBlank, toNumber } from "../../src/input";
import type { Form } from "../form";
import { rowOf } from "../rows";

/** In the order in which they overrule each other. `chosen` and `off` are the property's values. */
const CHOICES = [
  { when: "stays", property: "indicator", chosen: "", off: "" },
  { when: "passes", property: "duration", chosen: "2000", off: "0" },
  { when: "turns", property: "pageMs", chosen: "5000", off: "0" },
];

export function prepareWhen(form: Form): HTMLSelectElement {
  const row = { choices: ["stays", "turns", "passes"], icon: "clock-o" };
  form.row("property").after(...rowOf("when", row, "led1628-when", form.t));
  const select = form.row("when").querySelector("select")!;
  form.addUnstored("when", select);
  const isOn = (property: string): boolean =>
    !isBlank(form.edited(property)) && (property === "indicator" || toNumber(form.edited(property)) !== 0);
  select.value = CHOICES.find(({ property }) => isOn(property))?.when ?? "stays";

  /** What each choice had when the user left it. */
  const left = new Map<string, string>();
  select.addEventListener("change", () => {
    for (const { when, property, chosen, off } of CHOICES) {
      if (isOn(property)) left.set(property, String(form.edited(property)));
      form.set(property, when === select.value ? (left.get(property) ?? chosen) : off);
    }
  });

  // An empty time or 0 would be stored as Stays.
  for (const { when, property, chosen } of CHOICES) {
    if (form.schema[property]!.control !== "time") continue;
    const input = form.input(property) as HTMLInputElement;
    input.placeholder = chosen;
    input.dataset.ifEmpty = chosen;
    form.warnUnder(property, () =>
      select.value === when && !isOn(property) ? form.t("zeroStays") : undefined,
    );
  }
  return select;
}
