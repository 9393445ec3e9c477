/** The buttons and boxes of the wizard and the wiring editor. */
import { button, type Child, html, t } from "../dom";

export const buttonRow = (...children: Child[]): HTMLElement =>
  html("div", { class: "led1628-buttons" }, ...children);
export const note = (text: string): HTMLElement => html("p", { class: "led1628-note" }, text);

function wizardButton(
  name: string,
  onClick: () => void,
  shortcut: string | undefined,
  role: string,
): HTMLButtonElement {
  const element = button(t(`wizard.${name}`), onClick, { [role]: name, "aria-keyshortcuts": shortcut });
  if (shortcut) element.append(html("kbd", { "aria-hidden": "true" }, shortcut.toUpperCase()));
  return element;
}

export const actionButton = (name: string, onClick: () => void, shortcut?: string): HTMLButtonElement =>
  wizardButton(name, onClick, shortcut, "data-action");

export const answerButton = (name: string, onClick: () => void, shortcut?: string): HTMLButtonElement =>
  wizardButton(name, onClick, shortcut, "data-answer");

/** Marks the button that most users will want. */
export function primary(element: HTMLButtonElement): HTMLButtonElement {
  element.classList.add("led1628-main");
  return element;
}

/** Marks a button that few users need. */
export function small(element: HTMLButtonElement): HTMLButtonElement {
  element.classList.add("red-ui-button-small");
  return element;
}

export function nameBox(
  label: string,
  value: string,
  onEnter: () => void,
  shortcut?: string,
): HTMLInputElement {
  const input = html("input", {
    type: "text",
    value,
    placeholder: label,
    "aria-label": label,
    maxlength: 60,
    "aria-keyshortcuts": shortcut,
  });
  input.addEventListener("keydown", (event) => {
    // With an input method, Enter may only be picking a character.
    if (event.key !== "Enter" || event.ctrlKey || event.metaKey || event.isComposing) return;
    // Node-RED's own handler would walk up from this box, which the next step has taken off the page.
    event.stopPropagation();
    event.preventDefault();
    onEnter();
  });
  return input;
}
