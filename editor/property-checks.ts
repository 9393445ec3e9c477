/** What makes a flow node's property wrong. Each reason names fields by their labels. */
import type { Panel } from "../src/board/panel";
import { keyId } from "../src/chip/keys";
import { foldName } from "../src/input";
import { readSetting, type Schema, type SettingsOf } from "../src/settings";
import { panelOfDevice } from "./device-panel";
import type { Translate } from "./dom";
import { pickerOf } from "./pickers";
import {
  isInUse,
  isReadable,
  labelOf,
  problemOf,
  type Properties,
  readableSettings,
  withLabels,
} from "./validators";

/** A check beyond what each setting makes of itself. It throws, and its error marks the property that it names first. */
export interface Rule<S extends Schema> {
  readonly names: readonly (keyof S & string)[];
  /** `panel` is undefined while the device is unknown or wrong. */
  readonly check: (settings: SettingsOf<S>, panel?: Panel) => unknown;
}

/** The name that a picker holds. Undefined for one of its own words, such as `none`, and while it is not in use. */
function pickedName(schema: Schema, name: string, properties: Properties): string | undefined {
  if (!isReadable(schema, name, properties(name)) || !isInUse(schema, name, properties)) return undefined;
  const picked = String(readSetting(schema[name]!, properties(name), name));
  return schema[name]!.choices!.includes(foldName(picked)) ? undefined : picked;
}

/** An earlier property of the node that has the same key as `name`, which could then do only one of the two jobs. */
function rivalForKey(
  schema: Schema,
  name: string,
  properties: Properties,
  panel?: Panel,
): string | undefined {
  function keyOf(property: string): string | undefined {
    const picked = pickedName(schema, property, properties);
    if (picked === undefined) return undefined;
    return panel && !problemOf(() => panel.findKey(picked)) ? keyId(panel.findKey(picked)) : foldName(picked);
  }
  const keys = Object.keys(schema).filter((other) => schema[other]!.control === "key");
  const key = keyOf(name);
  return key && keys.slice(0, keys.indexOf(name)).find((other) => keyOf(other) === key);
}

/** Throws if the property `name` is wrong: in itself, or while it is in use, for the panel or beside the others. */
export function checkProperty<S extends Schema>(
  schema: S,
  rules: readonly Rule<S>[],
  name: string,
  properties: Properties,
  t: Translate,
): void {
  const setting = schema[name]!;
  readSetting(setting, properties(name), labelOf(name, t));
  const picker = pickerOf(setting.control);
  const ownRules = rules.filter(({ names }) => names.includes(name));
  if ((!picker && !ownRules.length) || !isInUse(schema, name, properties)) return;

  const panel = panelOfDevice(properties("device"));
  const picked = picker && pickedName(schema, name, properties);
  if (panel && picked) picker.find(panel, picked);
  const rival = setting.control === "key" && rivalForKey(schema, name, properties, panel);
  if (rival) throw new Error(`${t("sameKey")} ${labelOf(rival, t)}`);

  for (const { names, check } of ownRules) {
    if (!names.every((other) => isReadable(schema, other, properties(other)))) continue;
    const problem = problemOf(() => check(readableSettings(schema, properties), panel));
    const culprit = problem?.split(/\W+/).find((word) => names.includes(word)) ?? names[0];
    if (problem && culprit === name) throw new Error(withLabels(problem, names, t));
  }
}
