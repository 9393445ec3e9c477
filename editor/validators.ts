/** A node's properties, checked in the editor by the code that reads them at run time. */
import { messageOf } from "../src/input";
import { readSetting, readSettings, type Schema, type Setting, type SettingsOf } from "../src/settings";
import type { Translate } from "./dom";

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

/** Whether a setting is in use. One that depends on a wrong value, or on one from the environment, may be. */
export function isInUse(schema: Schema, name: string, properties: Properties): boolean {
  const { applies } = schema[name]!;
  let certain = true;
  function settingOf(other: string): unknown {
    const [setting, value] = [schema[other], properties(other)];
    if (!setting) return value;
    if (isReadable(schema, other, value)) return readSetting(setting, value, other);
    certain = false;
    return setting.fallback;
  }
  return !applies || applies(new Proxy({}, { get: (_, other: string) => settingOf(other) })) || !certain;
}

/** What the user knows a property as. */
export const labelOf = (name: string, t: Translate): string => t(`label.${name}`) || name;

/** An error of the runtime, with the labels of these properties in place of their names. What it quotes stays. */
export const withLabels = (problem: string, names: readonly string[], t: Translate): string =>
  problem.replace(/"(?:[^"\\]|\\.)*"|\w+/g, (word) => (names.includes(word) ? labelOf(word, t) : word));

/** A default as a flow holds it. */
export const storedForm = (fallback: unknown): unknown =>
  fallback === undefined || fallback instanceof Map ? "" : fallback;

/** A node's `defaults`. `check` throws if the property `name` is wrong for that node. */
export function defaultsOf(
  schema: Schema,
  check: (name: string, value: unknown, node: EditorNode) => unknown,
): Record<string, EditorProperty> {
  const property = (name: string, { forNewNode, fallback }: Setting<unknown>): EditorProperty => ({
    value: forNewNode ?? storedForm(fallback),
    validate: validator((value, node) => check(name, value, node)),
  });
  return Object.fromEntries(Object.entries(schema).map(([name, setting]) => [name, property(name, setting)]));
}
