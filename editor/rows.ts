/** The ordinary rows of a dialog, built from a node's schema and its strings. */
import type { Row, Schema } from "../src/settings";
import { html, type Translate } from "./dom";

export const rowLabel = (text: string, icon: string | undefined, fieldId?: string): HTMLElement =>
  html("label", { for: fieldId }, icon && html("i", { class: `fa fa-${icon}` }), " ", text);

/** A box of advice. Each line of `text` is a paragraph. */
export function tipBox(text: string): HTMLElement {
  const lines = text.split("\n");
  const paragraphs = lines.slice(0, -1).map((line) => html("p", {}, line));
  return html("div", { class: "form-row form-tips" }, ...paragraphs, html("span", {}, lines.at(-1)));
}

function fieldOf(name: string, { control = "short", choices }: Row, id: string, t: Translate): HTMLElement {
  if (choices) {
    const options = choices.map((value) =>
      html("option", { value }, t(`${name}.${value || "none"}`) || value),
    );
    return html("select", { id }, ...options);
  }
  const placeholder = t(`placeholder.${name}`) || undefined;
  if (control === "lines") return html("textarea", { id, placeholder, rows: 3, spellcheck: "false" });
  return html("input", { type: "text", id, placeholder, class: control === "short" && "led1628-short" });
}

/** The setting's row, and any note that has a line of its own under it. */
export function rowOf(name: string, setting: Row, id: string, t: Translate): HTMLElement[] {
  const [label, hint, tip] = [t(`label.${name}`), t(`hint.${name}`), t(`tip.${name}`)];
  const row = html("div", { class: "form-row", "data-row": name });
  const notes = tip ? [tipBox(tip)] : [];
  if (setting.control === "checkbox") {
    const box = html("input", { type: "checkbox", id });
    row.append(html("label"), html("label", { class: "led1628-check" }, box, html("span", {}, label)));
  } else if (setting.control === "boxes") {
    const boxes = html("div", { id: `led1628-${name}`, class: "led1628-boxes" });
    row.append(rowLabel(label, setting.icon), boxes);
    if (hint) notes.unshift(html("div", { class: "led1628-indent led1628-note" }, hint));
  } else {
    row.append(rowLabel(label, setting.icon, id), fieldOf(name, setting, id, t));
    if (hint) row.append(html("span", { class: "led1628-note" }, hint));
  }
  return [row, ...notes];
}

/**
 * Adds the rows in the schema's order, each after the one before. To go on beyond a hand-made section, a form.html
 * marks the place of the next row with `<div data-rows-from="name">`.
 */
export function addRows(
  form: HTMLElement,
  schema: Schema,
  prefix: string,
  t: Translate,
  isSet: (name: string) => boolean,
): void {
  const more = form.querySelector("details")!;
  let last: Element = [...form.querySelectorAll(".form-row[data-row]")].at(-1)!;
  more.append(html("summary", {}, t("label.more"), " ", html("span", { class: "led1628-note" })));
  for (const [name, setting] of Object.entries(schema)) {
    if (setting.control === "none") continue;
    const marker = form.querySelector(`[data-rows-from=${name}]`);
    if (marker) last = marker;
    const parts = rowOf(name, setting, `${prefix}-${name}`, t);
    if (setting.more === true || (setting.more && !isSet(name))) {
      more.append(...parts);
    } else {
      last.after(...parts);
      last = parts.at(-1)!;
    }
  }
  if (more.children.length === 1) more.remove();
}
