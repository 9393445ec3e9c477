/** Typed settings, read the same way by the runtime and by the editor's validators. */
import { foldName, isBlank, isList, isOversized, refuse, toInteger, toNumber } from "./input";

/** The field that a dialog gives a setting. */
export type Control =
  /** Text boxes. */
  | "short"
  | "wide"
  | "lines"
  | "checkbox"
  /** A list of the setting's `choices`. */
  | "list"
  /** A number and its unit, stored as milliseconds. */
  | "time"
  /** Lists of the setting's `choices`, and then of what the device's panel has. */
  | "key"
  | "icon"
  | "iconOrRow"
  /** A row with a label, which the node's editor.ts fills with checkboxes. */
  | "boxes"
  /** No row: the node's editor.ts or form.html has a hand-made one. */
  | "none";

/** How a setting appears in its node's dialog. Its label, hint and placeholder are in the node's strings. */
export interface Row {
  /** `short` unless given. */
  readonly control?: Control;
  readonly choices?: readonly string[];
  /** The label's icon, by its name in Font Awesome 4. */
  readonly icon?: string;
  /** The row lies under More: always, or unless the node has another value than the default. */
  readonly more?: true | "unlessSet";
  /** The row shows only while this holds for the settings in the dialog. */
  readonly applies?: (settings: Record<string, unknown>) => boolean;
}

export interface Setting<T> extends Row {
  /** What a missing or empty property means. */
  readonly fallback: T;
  /** What the editor stores in a new node, where that is not `fallback`. */
  readonly forNewNode?: T;
  /** An option of display-write that neither a payload nor the library's `write` can give. */
  readonly nodeOnly?: true;
  parse(value: unknown, name: string): T;
}
export type Schema = Record<string, Setting<unknown>>;
export type SettingsOf<S extends Schema> = { [K in keyof S]: ReturnType<S[K]["parse"]> };

/** The longest delay that a timer takes. */
export const LONGEST_MS = 2 ** 31 - 1;

export const integer = (fallback: number, min: number, max: number): Setting<number> => ({
  fallback,
  parse: (value, name) => toInteger(name, value, min, max),
});

export const milliseconds = (fallback: number, min = 0): Setting<number> => ({
  ...integer(fallback, min, LONGEST_MS),
  control: "time",
});

export const optionalInteger = (min: number, max: number): Setting<number | undefined> => ({
  ...integer(min, min, max),
  fallback: undefined,
});

export const number = <F extends number | undefined>(fallback: F): Setting<number | F> => ({
  fallback,
  parse: (value, name) =>
    Number.isFinite(toNumber(value)) ? toNumber(value)! : refuse(name, "a number", value),
});

export const text = (fallback = ""): Setting<string> => ({
  fallback,
  parse: (value, name) =>
    typeof value === "string" && !isOversized(value) ? value.trim() : refuse(name, "short text", value),
});

/** The name of one of the panel's keys. Where there is no `fallback`, it may stay empty. */
export const keyName = (fallback = ""): Setting<string> => ({
  ...text(fallback),
  control: "key",
  choices: fallback ? [] : [""],
  icon: "keyboard-o",
});

/** The name of one of the panel's icons, or empty. */
export const iconName = (): Setting<string> => ({ ...text(), control: "icon", choices: [""] });

export function toFlag(value: unknown): boolean | undefined {
  const word = typeof value === "string" ? foldName(value) : value;
  if (word === true || word === 1 || word === "true" || word === "1" || word === "on") return true;
  if (word === false || word === 0 || word === "false" || word === "0" || word === "off") return false;
  return undefined;
}

export const flag = (fallback = false): Setting<boolean> => ({
  fallback,
  control: "checkbox",
  parse: (value, name) => toFlag(value) ?? refuse(name, "true or false", value),
});

/** A flag with a third state, named by a word. */
export const flagOr = <W extends string>(word: W, fallback: boolean | W = false): Setting<boolean | W> => ({
  fallback,
  control: "list",
  choices: [...new Set([String(fallback), "true", "false", word])],
  parse: (value, name) =>
    typeof value === "string" && foldName(value) === word
      ? word
      : (toFlag(value) ?? refuse(name, `true, false or "${word}"`, value)),
});

export const choice = <const T extends string>(options: readonly T[], fallback: NoInfer<T>): Setting<T> => ({
  fallback,
  control: "list",
  choices: options,
  parse: (value, name) =>
    options.find((option) => typeof value === "string" && foldName(option) === foldName(value)) ??
    refuse(name, `one of ${options.join(", ")}`, value),
});

/** A list, which may also be written as text with commas. */
export const listOf = <T>(item: Setting<T>, fallback: readonly T[]): Setting<readonly T[]> => ({
  fallback,
  control: "wide",
  parse(value, name) {
    if (isOversized(value)) refuse(name, "a short list", value);
    const items = typeof value === "string" ? value.split(",") : value;
    if (!isList(items)) return refuse(name, "a list", value);
    return items
      .filter((entry) => !isBlank(entry))
      .map((entry) => item.parse(typeof entry === "number" ? String(entry) : entry, `Each of ${name}`));
  },
});

export const pickSettings = <S extends Schema, Name extends keyof S>(
  schema: S,
  names: readonly Name[],
): Pick<S, Name> => Object.fromEntries(names.map((name) => [name, schema[name]])) as Pick<S, Name>;

export const readSetting = <T>(setting: Setting<T>, value: unknown, name: string): T =>
  isBlank(value) ? setting.fallback : setting.parse(value, name);

/** Reads each property of the schema. One that is missing or empty comes from `base`, else from its default. */
export function readSettings<S extends Schema>(schema: S, raw: object, base?: SettingsOf<S>): SettingsOf<S> {
  const entries = Object.entries(schema).map(([name, setting]) => {
    const value = (raw as Record<string, unknown>)[name];
    return [name, base && isBlank(value) ? base[name] : readSetting(setting, value, name)];
  });
  return Object.fromEntries(entries) as SettingsOf<S>;
}
