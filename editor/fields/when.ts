/** display-write's choice of when its content shows. It is not stored: `duration` and `pageMs` say it. */
import { isBlank, toNumber } from "../../src/input";
import type { Form } from "../form";
import { rowOf } from "../rows";

export function prepareWhen(form: Form): HTMLSelectElement {
  const when = { choices: ["stays", "turns", "passes"], icon: "clock-o" };
  form.row("property").after(...rowOf("when", when, "led1628-when", form.t));
  const select = form.row("when").querySelector("select")!;
  form.addUnstored("when", select);
  /** Each choice's own property, in the order in which they overrule each other, with its value when chosen. */
  const choices = [
    { when: "stays", property: "indicator", value: "" },
    { when: "passes", property: "duration", value: "2000" },
    { when: "turns", property: "pageMs", value: "5000" },
  ];
  const isSet = (property: string): boolean =>
    !isBlank(form.value(property)) && toNumber(form.value(property)) !== 0;
  const showStored = (): void => {
    select.value = choices.find(({ property }) => isSet(property))?.when ?? "stays";
  };

  select.addEventListener("change", () => {
    for (const choice of choices) {
      if (isSet(choice.property)) choice.value = String(form.value(choice.property));
      const off = choice.property === "indicator" ? "" : "0";
      form.set(choice.property, choice.when === select.value ? choice.value : off);
    }
  });
  // A time of 0 means that the content stays, and the choice must not say otherwise.
  for (const property of ["duration", "pageMs"]) {
    const row = form.row(property);
    row.addEventListener("focusout", ({ relatedTarget }) => {
      if (isSet(property) || row.contains(relatedTarget as Node | null)) return;
      showStored();
      form.set(property, "0");
    });
  }
  showStored();
  return select;
}
