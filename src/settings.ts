/** Typed settings, read the same way by the runtime and by the editor's validators. */
import { foldName, isBlank, isList, isOversized, refuse, toInteger, toNumber } from "./input";

export interface Setting<T> {
  readonly fallback: T;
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

export function toFlag(value: unknown): boolean | undefined {
  const word = typeof value === "string" ? foldName(value) : value;
  if (word === true || word === 1 || word === "true" || word === "1" || word === "on") return true;
  if (word === false || word === 0 || word === "false" || word === "0" || word === "off") return false;
  return undefined;
}

export const flag = (fallback = false): Setting<boolean> => ({
  fallback,
  parse: (value, name) => toFlag(value) ?? refuse(name, "true or false", value),
});

/** A flag with a third state, named by a word. */
export const flagOr = <W extends string>(word: W, fallback: boolean | W = false): Setting<boolean | W> => ({
  fallback,
  parse: (value, name) =>
    typeof value === "string" && foldName(value) === word
      ? word
      : (toFlag(value) ?? refuse(name, `true, false or "${word}"`, value)),
});

export const choice = <const T extends string>(options: readonly T[], fallback: NoInfer<T>): Setting<T> => ({
  fallback,
  parse: (value, name) =>
    options.find((option) => typeof value === "string" && foldName(option) === foldName(value)) ??
    refuse(name, `one of ${options.join(", ")}`, value),
});

/** A list, which may also be written as text with commas. */
export const listOf = <T>(item: Setting<T>, fallback: readonly T[]): Setting<readonly T[]> => ({
  fallback,
  parse(value, name) {
    if (isOversized(value)) refuse(name, "a short list", value);
    const items = typeof value === "string" ? value.split(",") : value;
    if (!isList(items)) return refuse(name, "a list", value);
    return items
      .filter((entry) => !isBlank(entry))
      .map((entry) => item.parse(typeof entry === "number" ? String(entry) : entry, `Each of ${name}`));
  },
});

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
