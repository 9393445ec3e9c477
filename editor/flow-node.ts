import type { Panel } from "../src/board/panel";
import { readSetting, readSettings, type Schema, type SettingsOf } from "../src/settings";
import { panelOfDevice } from "./device-panel";
import { Form, isEnvReference, problemOf, propertiesOf, validator } from "./form";

export interface FlowNodeEditor<S extends Schema> {
  readonly schema: S;
  /** Its label while it has no name. `t` gives a string of its own locale file. */
  readonly describe: (settings: SettingsOf<S>, t: (key: string) => string) => string;
  /** Each throws if the device's panel lacks what that property names. */
  readonly needs?: { [K in keyof S]?: (value: SettingsOf<S>[K], panel: Panel) => unknown };
  readonly prepare?: (form: Form) => void;
}

/** A node's settings, with the default for each that is wrong or comes from the environment. */
function readableSettings<S extends Schema>(schema: S, node: EditorNode): SettingsOf<S> {
  const readable = Object.keys(schema).filter(
    (name) => !isEnvReference(node[name]) && !problemOf(() => readSetting(schema[name]!, node[name], name)),
  );
  return readSettings(schema, Object.fromEntries(readable.map((name) => [name, node[name]])));
}

/** What the definitions of the flow nodes share. */
export function flowNode<S extends Schema>(
  paletteLabel: string,
  { schema, describe, needs = {}, prepare }: FlowNodeEditor<S>,
): EditorNodeDefinition {
  let form: Form | undefined;
  const defaults = propertiesOf(schema);
  for (const [name, check] of Object.entries(
    needs as Record<string, (value: unknown, panel: Panel) => unknown>,
  )) {
    defaults[name]!.validate = validator((value, node) => {
      const setting = readSetting(schema[name]!, value, name);
      const panel = panelOfDevice(
        form?.node === node && form.input("device") ? form.value("device") : node.device,
      );
      if (panel) check(setting, panel);
    });
  }
  return {
    category: "LED panel",
    color: "#f2b48c",
    icon: `led1628-${paletteLabel}.svg`,
    inputs: 1,
    outputs: 1,
    paletteLabel,
    defaults: {
      name: { value: "" },
      device: { value: "", type: "led1628-device", required: true },
      ...defaults,
    },
    label() {
      const t = (key: string): string => RED._(`@led1628/node-red/led1628-${paletteLabel}:${key}`);
      return this.name || describe(readableSettings(schema, this), t);
    },
    labelStyle() {
      return this.name ? "node_label_italic" : "";
    },
    oneditprepare() {
      form = new Form(this, schema);
      prepare?.(form);
    },
    oneditsave() {
      form?.save();
      form = undefined;
    },
    oneditcancel: () => (form = undefined),
  };
}
