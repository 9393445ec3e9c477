/** display-write's choice of when its content shows. It is not stored: each choice's own property says it. */
import { isBlank, toNumber } from "../../src/input";
import { toFlag } from "../../src/settings";
import type { Form } from "../form";
import { rowOf } from "../rows";

/** The choices that a time stands for, each with the time that it starts with. */
const TIMES = [
  { when: "passes", property: "duration", usual: "2000" },
  { when: "turns", property: "pageMs", usual: "5000" },
];

export function prepareWhen(form: Form): HTMLSelectElement {
  const row = { choices: ["stays", "turns", "passes", "holds"], icon: "clock-o" };
  form.row("property").after(...rowOf("when", row, "led1628-when", form.t));
  const select = form.row("when").querySelector("select")!;
  form.addUnstored("when", select);
  const isSet = (property: string): boolean =>
    !isBlank(form.edited(property)) && toNumber(form.edited(property)) !== 0;
  const holds = (): boolean => !isBlank(form.edited("hold")) && toFlag(form.edited("hold")) !== false;
  // In the order in which they overrule each other.
  if (!isBlank(form.edited("indicator"))) select.value = "stays";
  else if (holds()) select.value = "holds";
  else select.value = TIMES.find(({ property }) => isSet(property))?.when ?? "stays";

  /** What each field held when the user left its choice, for the way back. */
  const left = new Map<string, string>();
  function follow(when: string, property: string, usual: string, off: string): void {
    const value = String(form.value(property));
    if (value && value !== off) left.set(property, value);
    form.set(property, when === select.value ? (left.get(property) ?? usual) : off);
  }
  select.addEventListener("change", () => {
    if (holds() !== (select.value === "holds")) form.assign("hold", !holds());
    follow("stays", "indicator", "", "");
    for (const { when, property, usual } of TIMES) follow(when, property, usual, "0");
  });

  // An empty time or 0 would be stored as Stays.
  for (const { when, property, usual } of TIMES) {
    const input = form.input(property) as HTMLInputElement;
    input.placeholder = usual;
    input.dataset.ifEmpty = usual;
    form.warnUnder(property, () =>
      select.value === when && !isSet(property) ? form.t("zeroStays") : undefined,
    );
  }
  return select;
}
