/** The value that a preview tries. It has a type, as in an Inject node: the text 21.50 is not the number 21.5. */
import { byId, html, t } from "../dom";
import { rowLabel } from "../rows";

const ID = "led1628-sample";

export function addSampleField(parent: HTMLElement): void {
  const input = html("input", { type: "text", id: ID, style: "width: 70%" });
  parent.prepend(html("div", { class: "form-row" }, rowLabel(t("preview.sample"), "eye", ID), input));
  $(input).typedInput({ types: ["str", "num", "bool", "json"] });
}

/** The sample that the user typed, or else `example`. Throws if it is not of its type. */
export function sampleOr(example: unknown): unknown {
  const field = $(byId(ID));
  const [type, text] = [field.typedInput("type"), field.typedInput("value")];
  const box = byId(ID).parentElement!.querySelector<HTMLInputElement>(".red-ui-typedInput-input")!;
  box.placeholder = typeof example === "string" ? example : JSON.stringify(example);
  if (!text) return example;
  if (type === "str") return text;
  if (type === "num") {
    if (Number.isNaN(Number(text))) throw new Error(t("preview.notANumber"));
    return Number(text);
  }
  try {
    return JSON.parse(text);
  } catch {
    throw new Error(t("preview.notJson"));
  }
}
