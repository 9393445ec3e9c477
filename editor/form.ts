/** Edit dialogs that say why a field is wrong, and save only what the user changed. */
import { isBlank, isList, messageOf } from "../src/input";
import {
  readSetting,
  readSettings,
  type Schema,
  type Setting,
  type SettingsOf,
  toFlag,
} from "../src/settings";
import { byId, html } from "./dom";
import { addTimeField, timeProblem } from "./fields/time-field";

type Input = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

/** Node-RED replaces `${NAME}` at deploy, so the editor cannot check such a value. */
export const isEnvReference = (value: unknown): boolean =>
  typeof value === "string" && /^\$(\{.+\}|\(.+\))$/.test(value);

/** The message that `check` throws, or undefined if it passes. */
export function problemOf(check: () => unknown): string | undefined {
  try {
    check();
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

/** Turns a check that throws into a validator of Node-RED's, which returns the reason. */
export function validator(check: (value: unknown, node: EditorNode) => unknown): EditorProperty["validate"] {
  return function (this: EditorNode, value: unknown, _options: unknown) {
    if (isEnvReference(value)) return true;
    // Node-RED shows the reason as HTML, and the reason may quote what the user typed.
    return (
      problemOf(() => check(value, this))
        ?.replaceAll("<", "‹")
        .replaceAll(">", "›")
        .replaceAll("&", "＆") ?? true
    );
  };
}

/** Gives a property of a node by its name. */
export type Properties = (name: string) => unknown;

export const isReadable = (schema: Schema, name: string, value: unknown): boolean =>
  !isEnvReference(value) && !problemOf(() => readSetting(schema[name]!, value, name));

/** A node's settings, with the default for each that is wrong or comes from the environment. */
export function readableSettings<S extends Schema>(schema: S, properties: Properties): SettingsOf<S> {
  const readable = Object.keys(schema).filter((name) => isReadable(schema, name, properties(name)));
  return readSettings(schema, Object.fromEntries(readable.map((name) => [name, properties(name)])));
}

const storedDefault = ({ fallback }: Setting<unknown>): unknown =>
  fallback === undefined || fallback instanceof Map ? "" : fallback;

/** A node's `defaults`, checked by the same code that reads them at run time. */
export const propertiesOf = (schema: Schema): Record<string, EditorProperty> =>
  Object.fromEntries(
    Object.entries(schema).map(([name, setting]) => [
      name,
      { value: storedDefault(setting), validate: validator((value) => readSetting(setting, value, name)) },
    ]),
  );

const asText = (value: unknown): string =>
  typeof value === "string" ? value : (JSON.stringify(value, null, 2) ?? "");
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
    input.value = isBlank(saved) ? "" : asText(saved);
    input.placeholder ||= asText(storedDefault(setting));
  }
}

/**
 * An open dialog. Without it, Node-RED writes every field back on Done: a missing property becomes "", an object
 * becomes text, and a value that a list does not offer is lost.
 *
 * Attributes in a form.html:
 * - `data-time` on an input of milliseconds gives it a unit, which starts as seconds (`data-time="ms"`: as ms).
 * - `data-explained` on an input says that the dialog has its own place for the reason why it is wrong.
 * - `data-property` names the property of a control that is no single input.
 * - `data-for` lists the cases in which a row shows; see `showRowsFor`.
 */
export class Form {
  /** Set by the dialog's owner. A form also leaves the page while a device's dialog lies over it. */
  closed = false;
  private readonly element = document.querySelector<HTMLElement>(".led1628-form")!;
  /** Each input's value when the dialog opened. */
  private readonly opened = new Map<Input, string | boolean>();
  private readonly lists = new Map<string, unknown[]>();

  constructor(
    readonly node: EditorNode,
    schema: Schema,
    private readonly prefix = "node-input",
  ) {
    for (const [name, setting] of Object.entries(schema)) {
      const input = this.input(name) as Input | null;
      if (input) showSaved(input, node[name], setting);
    }
    this.element.querySelectorAll<HTMLInputElement>("[data-time]").forEach(addTimeField);
    // Node-RED's list lacks a device that is gone, and a `${VARIABLE}` that no subflow declares.
    if (node.device && !this.value("device")) this.select("device", asText(node.device));
    // A node with no device yet must keep the one that Node-RED offers it.
    for (const name of ["name", ...(node.device ? ["device"] : []), ...Object.keys(schema)]) {
      const input = this.input(name) as Input | null;
      if (input) this.opened.set(input, valueOf(input));
    }
    this.onChange(() => this.showProblems());
  }

  input(name: string): Input {
    return byId(`${this.prefix}-${name}`);
  }

  value(name: string): string | boolean {
    return valueOf(this.input(name));
  }

  /** A property as Done would save it. */
  edited(name: string): unknown {
    const input = this.input(name) as Input | null;
    if (input && valueOf(input) !== this.opened.get(input)) return valueOf(input);
    return this.lists.get(name) ?? this.node[name];
  }

  set(name: string, value: string): void {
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

  /** Shows the rows whose `data-for` has one of these cases, and hides the others. */
  showRowsFor(...cases: string[]): void {
    for (const row of this.element.querySelectorAll<HTMLElement>("[data-for]"))
      row.hidden = !row.dataset.for!.split(" ").some((one) => cases.includes(one));
  }

  /** A list property as edited so far, valid or not. */
  list(name: string, fallback: readonly string[]): string[] {
    const value = this.lists.get(name) ?? this.node[name];
    if (isBlank(value)) return [...fallback];
    return (isList(value) ? value : asText(value).split(","))
      .map((item) => asText(item).trim())
      .filter(Boolean);
  }

  setList(name: string, items: string[]): void {
    this.lists.set(name, items);
  }

  save(): void {
    for (const [input, opened] of this.opened) {
      const [name, value] = [input.id.slice(this.prefix.length + 1), valueOf(input)];
      // Node-RED reads the fields by id after this, and passes over one that it cannot find.
      if (value === opened) input.removeAttribute("id");
      // It compares with ==, and so would miss that a stored 0 has been cleared.
      else if (!value && !this.node[name]) this.node[name] = value;
    }
    for (const [name, items] of this.lists) this.node[name] = items;
  }

  /** Writes under each wrong field the reason that its validator gives. */
  private showProblems(): void {
    for (const [name, property] of Object.entries(this.node._def.defaults)) {
      const field = this.element.querySelector<HTMLElement>(
        `#${this.prefix}-${name}, [data-property=${name}]`,
      );
      const row = field?.closest(".form-row");
      if (!field || !row || "explained" in field.dataset) continue;
      const value = this.edited(name);
      const verdict = property.validate?.call(this.node, value, {}) ?? true;
      const problem = verdict === true ? "" : "time" in field.dataset ? timeProblem(value, verdict) : verdict;
      const note =
        row.querySelector(`[data-problem=${name}]`) ??
        row.appendChild(html("div", { class: "led1628-error", "data-problem": name, role: "status" }));
      if (note.textContent === problem) continue;
      note.textContent = problem;
      if (problem) row.closest("details")?.setAttribute("open", "");
    }
  }
}
