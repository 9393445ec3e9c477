/** Edit dialogs that say why a field is wrong, and save only what the user changed. */
import { isBlank, isList } from "../src/input";
import { readSetting, type Schema, type Setting, type SettingsOf, toFlag } from "../src/settings";
import { byId, html, stringsOf, type Translate } from "./dom";
import { addTimeField, timeProblem } from "./fields/time-field";
import { addRows, rowLabel } from "./rows";
import {
  isEnvReference,
  isInUse,
  isReadable,
  labelOf,
  problemOf,
  readableSettings,
  storedForm,
} from "./validators";

type Input = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

const asText = (value: unknown): string =>
  typeof value === "string" ? value : (JSON.stringify(value, null, 2) ?? "");
/** A box of one line shows a list with commas, as it would be typed. */
const textIn = (input: Input, value: unknown): string =>
  input.type === "text" && isList(value) ? value.map(asText).join(", ") : asText(value);
const valueOf = (input: Input): string | boolean =>
  input.type === "checkbox" ? (input as HTMLInputElement).checked : input.value;

function addOption(select: HTMLSelectElement, value: string): void {
  if (![...select.options].some((option) => option.value === value))
    select.append(html("option", { value }, value));
}

function showSaved(input: Input, saved: unknown, setting: Setting<unknown>): void {
  if (input instanceof HTMLSelectElement) {
    const valid = !problemOf(() => readSetting(setting, saved, ""));
    const text = asText(valid ? readSetting(setting, saved, "") : saved);
    addOption(input, text);
    input.value = text;
  } else if (input.type === "checkbox") {
    (input as HTMLInputElement).checked = toFlag(isBlank(saved) ? setting.fallback : saved) ?? false;
  } else {
    input.value = isBlank(saved) ? "" : textIn(input, saved);
    input.placeholder ||= textIn(input, storedForm(setting.fallback));
    if (setting.control === "time") addTimeField(input as HTMLInputElement);
  }
}

/**
 * An open dialog. Without it, Node-RED writes every field back on Done: a missing property becomes "", an object
 * becomes text, and a value that a list does not offer is lost.
 */
export class Form<S extends Schema = Schema> {
  /** Set by the dialog's owner. A form also leaves the page while a device's dialog lies over it. */
  closed = false;
  /** The node type's strings. */
  readonly t: Translate;
  readonly element = document.querySelector<HTMLElement>(".led1628-form")!;
  /** Each input's value when the dialog opened. */
  private readonly opened = new Map<Input, string | boolean>();
  /** The edits of properties that have no input of their own. */
  private readonly assigned = new Map<string, unknown>();
  /** The choices that only the dialog has. */
  private readonly unstored = new Map<string, Input>();
  private readonly warnings = new Map<string, () => string | undefined>();

  constructor(
    readonly node: EditorNode,
    readonly schema: S,
    private readonly prefix = "node-input",
  ) {
    this.t = stringsOf(node.type);
    this.buildRows();
    for (const [name, setting] of Object.entries(schema)) {
      const input = this.input(name) as Input | null;
      if (input) showSaved(input, node[name], setting);
    }
    // Node-RED's list lacks a device that is gone, and a `${VARIABLE}` that no subflow declares.
    if (node.device && !this.value("device")) this.select("device", asText(node.device));
    // A node with no device yet must keep the one that Node-RED offers it.
    for (const name of ["name", ...(node.device ? ["device"] : []), ...Object.keys(schema)]) {
      const input = this.input(name) as Input | null;
      if (input) this.opened.set(input, valueOf(input));
    }
    this.onChange(() => {
      this.showRowsThatApply();
      this.showProblems();
      this.nameFoldedSettings();
    });
  }

  row(name: string): HTMLElement {
    return this.element.querySelector(`[data-row=${name}]`)!;
  }

  input(name: string): Input {
    return byId(`${this.prefix}-${name}`);
  }

  value(name: string): string | boolean {
    return valueOf(this.input(name));
  }

  /** A property as Done would save it. */
  edited(name: string): unknown {
    if (this.unstored.has(name)) return this.unstored.get(name)!.value;
    const input = this.input(name) as Input | null;
    if (input && valueOf(input) !== this.opened.get(input)) return valueOf(input);
    return this.assigned.get(name) ?? this.node[name];
  }

  /** The settings as edited, with the default for each that is wrong or comes from the environment. */
  settings(): SettingsOf<S> {
    return readableSettings(this.schema, (name) => this.edited(name));
  }

  /** Lets a row's `applies` read a hand-made choice that is no property. */
  addUnstored(name: string, input: Input): void {
    this.unstored.set(name, input);
  }

  /** Adds a warning under a field whose value is valid, yet may not do what the user means. */
  warnUnder(name: string, warning: () => string | undefined): void {
    this.warnings.set(name, warning);
  }

  /** Changes a field for the user, who then sees it even if it lay under More. */
  set(name: string, value: string): void {
    if (this.input(name).value !== value) this.input(name).closest("details")?.setAttribute("open", "");
    this.input(name).value = value;
    this.input(name).dispatchEvent(new Event("change", { bubbles: true }));
  }

  /** Sets a list to `value`, which is added to its options if need be. */
  select(name: string, value: string): void {
    addOption(this.input(name) as HTMLSelectElement, value);
    this.set(name, value);
  }

  /** Fills an empty field whose widget shows no placeholder, without counting that as a change. */
  showDefault(name: string, value: string): void {
    const input = this.input(name);
    input.value ||= value;
    this.opened.set(input, input.value);
  }

  /** Calls `listener` now, and whenever one of the fields changes. */
  watch(names: readonly string[], listener: () => void): void {
    for (const name of names) {
      let last = this.value(name);
      $(this.input(name)).on("change input", ({ type, originalEvent }) => {
        // Leaving a text box reports its last change again, and a redraw then would swallow the click that left it.
        const repeated = type === "change" && originalEvent?.isTrusted && this.value(name) === last;
        last = this.value(name);
        if (!repeated) listener();
      });
    }
    listener();
  }

  /** Calls `listener` once the dialog is built, and once after each burst of changes anywhere in it. */
  onChange(listener: () => void): void {
    let due = false;
    const schedule = (): void => {
      if (due) return;
      due = true;
      queueMicrotask(() => {
        due = false;
        if (this.element.isConnected) listener();
      });
    };
    $(this.element).on("change input", schedule);
    schedule();
  }

  /** Scrolls the row that is being edited clear of a part that sticks to the dialog's lower edge. */
  keepFocusAbove(sticky: HTMLElement): void {
    const uncover = (): void => {
      const row = document.activeElement?.closest<HTMLElement>(".led1628-form .form-row");
      if (!row || sticky.contains(row) || !sticky.offsetHeight) return;
      const covered = row.getBoundingClientRect().bottom - sticky.getBoundingClientRect().top;
      const isBefore = row.compareDocumentPosition(sticky) & Node.DOCUMENT_POSITION_FOLLOWING;
      if (isBefore && covered > 0) this.element.closest(".red-ui-tray-content")!.scrollBy(0, covered);
    };
    // Not at the focus itself, which would move a field from under the click that gave it.
    for (const type of ["keyup", "input"]) this.element.addEventListener(type, () => setTimeout(uncover));
  }

  /** A list property as edited so far, valid or not. */
  list(name: string, fallback: readonly string[]): string[] {
    const value = this.assigned.get(name) ?? this.node[name];
    if (isBlank(value)) return [...fallback];
    return (isList(value) ? value : asText(value).split(","))
      .map((item) => asText(item).trim())
      .filter(Boolean);
  }

  /** Edits a property that has no input of its own. */
  assign(name: string, value: unknown): void {
    this.assigned.set(name, value);
  }

  save(): void {
    const leftOver = Object.keys(this.schema).filter((name) => this.isLeftOver(name));
    for (const [input, opened] of this.opened) {
      const [name, value] = [input.id.slice(this.prefix.length + 1), valueOf(input)];
      // Node-RED reads the fields by id after this, and passes over one that it cannot find.
      if (value === opened) input.removeAttribute("id");
      // It compares with ==, and so would miss that a stored 0 has been cleared.
      else if (!value && !this.node[name]) this.node[name] = value;
    }
    for (const [name, value] of this.assigned) this.node[name] = value;
    for (const name of leftOver) {
      this.input(name)?.removeAttribute("id");
      this.node[name] = "";
    }
  }

  private buildRows(): void {
    for (const [name, icon] of Object.entries({ name: "tag", device: "microchip" })) {
      const row = (this.input(name) as Input | null)?.closest(".form-row");
      row?.setAttribute("data-row", name);
      row?.prepend(rowLabel(this.t(`label.${name}`), icon, `${this.prefix}-${name}`));
    }
    addRows(this.element, this.schema, this.prefix, this.t, (name) => this.isSet(name));
  }

  /** Whether a property has another value than a new node's, or than its default. */
  private isSet(name: string): boolean {
    const [setting, value] = [this.schema[name]!, this.opened.size ? this.edited(name) : this.node[name]];
    if (isBlank(value)) return false;
    if (!isReadable(this.schema, name, value)) return true;
    const read = readSetting(setting, value, name);
    return read !== setting.fallback && read !== setting.forNewNode;
  }

  /** The runtime refuses a wrong value even where it has no use for it, so Done clears such a one. */
  private isLeftOver(name: string): boolean {
    const value = this.edited(name);
    return !isEnvReference(value) && !isReadable(this.schema, name, value) && !this.isInUse(name);
  }

  private isInUse(name: string): boolean {
    return isInUse(this.schema, name, (other) => this.edited(other));
  }

  private showRowsThatApply(): void {
    for (const name of Object.keys(this.schema))
      this.row(name)?.toggleAttribute("hidden", !this.isInUse(name));
  }

  /** Says beside More which of its rows are set. */
  private nameFoldedSettings(): void {
    const note = this.element.querySelector("summary > span");
    const isFolded = (name: string): boolean => Boolean(this.row(name)?.matches("details > :not([hidden])"));
    const names = Object.keys(this.schema).filter((name) => isFolded(name) && this.isSet(name));
    if (note) note.textContent = names.map((name) => labelOf(name, this.t)).join(" · ");
  }

  /** Why a field is wrong, or does not do what it seems to. Empty if it is as it looks. */
  private problemWith(name: string, property: EditorProperty): string {
    const [value, control] = [this.edited(name), this.schema[name]?.control];
    if (name in this.schema && this.isLeftOver(name)) return this.t("leftOver");
    const verdict = property.validate?.call(this.node, value, {}) ?? true;
    if (verdict !== true) return control === "time" ? timeProblem(value, verdict) : verdict;
    if (control === "checkbox" && isEnvReference(value)) return `${this.t("setByVariable")} ${asText(value)}`;
    return this.warnings.get(name)?.() ?? "";
  }

  private showProblems(): void {
    for (const [name, property] of Object.entries(this.node._def.defaults)) {
      const row = this.row(name) as HTMLElement | null;
      if (!row) continue;
      const problem = this.problemWith(name, property);
      const note =
        row.querySelector(`[data-problem=${name}]`) ??
        row.appendChild(html("div", { class: "led1628-error", "data-problem": name, role: "status" }));
      if (note.textContent === problem) continue;
      note.textContent = problem;
      if (problem) row.closest("details")?.setAttribute("open", "");
    }
    // Node-RED outlines all wrong fields after a key in one that it knows, and the rows came after it had looked.
    $(this.input("name")).triggerHandler("keyup");
  }
}
