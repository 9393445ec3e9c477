/** Helpers that build DOM elements. Text always goes in as text, never as markup. */

export type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

/** Replaces the children of an element. `false` and `undefined` are left out. */
export function fill<E extends Element>(element: E, ...children: Child[]): E {
  element.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
  return element;
}

function withAttributes<E extends Element>(element: E, attributes: Attributes): E {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false)
      element.setAttribute(name, value === true ? "" : String(value));
  }
  return element;
}

export const html = <K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] => fill(withAttributes(document.createElement(tag), attributes), ...children);

export const svg = (tag: string, attributes: Attributes = {}, ...children: Child[]): SVGElement =>
  fill(withAttributes(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes), ...children);

export function button(label: string, onClick: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const element = html("button", { type: "button", class: "red-ui-button", ...attributes }, label);
  element.addEventListener("click", onClick);
  return element;
}

export const byId = <E extends HTMLElement = HTMLElement>(id: string): E => document.getElementById(id) as E;

export function download(fileName: string, content: string): void {
  const href = URL.createObjectURL(new Blob([content]));
  html("a", { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}

/** A translated string from the device's catalogue, into which the build merges every locale file of editor/. */
export const t = (key: string, values?: Record<string, string | number>): string =>
  RED._(`@led1628/node-red/led1628-device:${key}`, values);

export type Translate = (key: string) => string;

/** Gives a node type's own string, or else the one that all forms share, or else "". */
export const stringsOf =
  (type: string): Translate =>
  (key) =>
    RED._(`@led1628/node-red/${type}:${key}`, { defaultValue: "" }) || t(`form.${key}`, { defaultValue: "" });
