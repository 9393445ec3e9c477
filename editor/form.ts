/** Edit dialogs that save only what the user changed. */
import { isBlank, isList, messageOf } from "../src/input";
import { readSetting, type Schema, type Setting, toFlag } from "../src/settings";
import { byId, html } from "./dom";

type Input = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

/** Node-RED fills these in at deploy, so the editor cannot judge them. */
export const isEnvReference = (value: unknown): boolean =>
  typeof value === "string" && /^\$(\{.+\}|\(.+\))$/.test(value);

/** Why `check` fails, if it does. */
export function problemOf(check: () => unknown): string | undefined {
  try {
    check();
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

export function validator(check: (value: unknown, node: EditorNode) => unknown): EditorProperty["validate"] {
  return function (this: EditorNode, value: unknown, _options: unknown) {
    // Node-RED shows the reason as HTML, and it may quote the user.
    return (
      problemOf(() => check(value, this))
        ?.replaceAll("<", "‹")
        .replaceAll(">", "›")
        .replaceAll("&", "＆") ?? true
    );
  };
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

function showSaved(input: Input, saved: unknown, setting: Setting<unknown>): void {
  if (input instanceof HTMLSelectElement) {
    const valid = !problemOf(() => readSetting(setting, saved, ""));
    const text = asText(valid ? readSetting(setting, saved, "") : saved);
    if (![...input.options].some(({ value }) => value === text))
      input.append(html("option", { value: text }, text));
    input.value = text;
  } else if (input.type === "checkbox") {
    (input as HTMLInputElement).checked = toFlag(saved) ?? false;
  } else {
    input.value = isBlank(saved) ? "" : asText(saved);
    input.placeholder ||= asText(storedDefault(setting));
  }
}

/**
 * Left alone, Node-RED writes every field back on Done: a missing property becomes "", an object becomes text, and
 * a value that a list does not offer is lost.
 */
export class Form {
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
    // A node with no device yet must keep the one that Node-RED offers it.
    for (const name of ["name", ...(node.device ? ["device"] : []), ...Object.keys(schema)]) {
      const input = this.input(name) as Input | null;
      if (input) this.opened.set(input, valueOf(input));
    }
  }

  input(name: string): Input {
    return byId(`${this.prefix}-${name}`);
  }

  value(name: string): string | boolean {
    return valueOf(this.input(name));
  }

  set(name: string, value: string): void {
    this.input(name).value = value;
    this.input(name).dispatchEvent(new Event("change"));
  }

  /** Fills an empty field whose widget shows no placeholder, without counting that as a change. */
  showDefault(name: string, value: string): void {
    const input = this.input(name);
    input.value ||= value;
    this.opened.set(input, input.value);
  }

  /** Calls `listener` now, and whenever one of the fields changes. */
  watch(names: readonly string[], listener: () => void): void {
    for (const name of names) $(this.input(name)).on("change input", listener);
    listener();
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
    // Node-RED reads the fields by id after this, and passes over one that it cannot find.
    for (const [input, opened] of this.opened) if (valueOf(input) === opened) input.removeAttribute("id");
    for (const [name, items] of this.lists) this.node[name] = items;
  }
}
