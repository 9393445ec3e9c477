/** A number with a unit beside it, for a property that is stored in milliseconds. */
import { toNumber } from "../../src/input";
import { html, t } from "../dom";

const UNITS = { ms: 1, s: 1000, min: 60_000, h: 3_600_000 };
type Unit = keyof typeof UNITS;

/** Two minutes read better than 120 seconds, but 90 seconds better than 1.5 minutes. */
const unitFor = (ms: number, usual: Unit): Unit =>
  (["h", "min"] as const).find((unit) => ms > UNITS[unit] && ms % UNITS[unit] === 0) ?? usual;

/** 0 means never, so no time that the user meant is rounded to it. */
const wholeMs = (ms: number): number => Math.round(ms) || Math.sign(ms);

/**
 * Puts the two controls in the place of `stored`, which stays in the form, unseen, for Node-RED to check and save.
 * Text that is no number, such as `${DELAY}`, is stored as it is typed. An emptied field stores `data-if-empty`.
 */
export function addTimeField(stored: HTMLInputElement): void {
  const amount = html("input", { type: "text", inputmode: "decimal", id: `${stored.id}-amount` });
  const unit = html(
    "select",
    { id: `${stored.id}-unit`, "aria-label": t("form.timeUnit") },
    ...Object.keys(UNITS).map((name) => html("option", { value: name }, t(`form.unit.${name}`))),
  );
  const unitMs = (): number => UNITS[unit.value as Unit];
  const inUnit = (text: string): string => {
    const ms = toNumber(text);
    return ms === undefined ? text : String(ms / unitMs());
  };
  const defaultMs = Number(stored.placeholder);
  const usualUnit = defaultMs > 0 && defaultMs < 500 ? "ms" : "s";
  let shown: string | undefined;

  function showStored(): void {
    if (stored.value === shown) return;
    shown = stored.value;
    unit.value = unitFor(toNumber(shown) ?? 0, usualUnit);
    amount.value = inUnit(shown);
    amount.placeholder = inUnit(stored.placeholder);
  }

  function store(): void {
    const number = toNumber(amount.value);
    shown = number === undefined ? amount.value : String(wholeMs(number * unitMs()));
    if (!shown.trim()) shown = stored.dataset.ifEmpty ?? "";
    stored.value = shown;
    amount.placeholder = inUnit(stored.placeholder);
    stored.dispatchEvent(new Event("change", { bubbles: true }));
  }

  for (const label of stored.labels ?? []) label.htmlFor = amount.id;
  stored.type = "hidden";
  stored.after(html("span", { class: "led1628-time" }, amount, unit));
  amount.addEventListener("input", store);
  unit.addEventListener("change", store);
  stored.addEventListener("change", showStored);
  showStored();
}

/** The runtime's reason speaks of milliseconds, which the user does not see here. */
export const timeProblem = (stored: unknown, problem: string): string =>
  (toNumber(stored) ?? -1) < 0 ? t("form.notATime") : `${t("form.inMs")} ${problem}`;
