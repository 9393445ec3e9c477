/** What the editor definitions of the flow nodes share. */
import type { Panel } from "../src/board/panel";
import { readSetting, type Schema, type SettingsOf } from "../src/settings";
import { panelOfDevice } from "./device-panel";
import { t } from "./dom";
import {
  Form,
  isReadable,
  problemOf,
  type Properties,
  propertiesOf,
  readableSettings,
  validator,
} from "./form";

/** Gives a string of one node's own locale file. */
export type Translate = (key: string) => string;

export interface FlowNodeEditor<S extends Schema> {
  readonly schema: S;
  /** The node's label while it has no name. */
  readonly describe: (settings: SettingsOf<S>, t: Translate) => string;
  /** For a property that names a key or an icon: throws if the device's panel lacks it. */
  readonly needs?: { [K in keyof S]?: (value: SettingsOf<S>[K], panel: Panel) => unknown };
  /** Properties that must agree. The error of `check` marks the one that it names first. */
  readonly together?: {
    readonly names: readonly (keyof S & string)[];
    readonly check: (settings: SettingsOf<S>, panel?: Panel) => unknown;
  };
  readonly prepare?: (form: Form, t: Translate) => void;
}

/** Throws if the property `name` is wrong: in itself, for the panel, or beside the others. */
function checkProperty<S extends Schema>(
  { schema, needs, together }: FlowNodeEditor<S>,
  name: string,
  properties: Properties,
): void {
  const setting = readSetting(schema[name]!, properties(name), name) as SettingsOf<S>[string];
  const need = needs?.[name];
  const panel = need || together?.names.includes(name) ? panelOfDevice(properties("device")) : undefined;
  if (panel) need?.(setting, panel);
  if (!together?.names.includes(name)) return;
  if (!together.names.every((other) => isReadable(schema, other, properties(other)))) return;
  const problem = problemOf(() => together.check(readableSettings(schema, properties), panel));
  const culprit = problem?.split(/\W+/).find((word) => together.names.includes(word)) ?? together.names[0];
  if (problem && culprit === name) throw new Error(problem);
}

/** Node-RED's own check of a config node gives no reason. */
function checkDevice(id: unknown): void {
  if (!id || id === "_ADD_") throw new Error(t("form.noDevice"));
  const device = RED.nodes.node(id as string);
  if (!device) throw new Error(t("form.deviceGone"));
  if (device.valid === false) throw new Error(t("form.deviceWrong"));
}

/** Gives a node that comes from the palette the flow's device, if there is only one to choose. */
function useOnlyDevice(this: EditorNode): void {
  // An imported node is in the flow already, and stays as it was written.
  if (RED.nodes.node(this.id)) return;
  const devices: EditorNode[] = [];
  RED.nodes.eachConfig((config) => {
    if (config.type === "led1628-device" && (!config.z || config.z === this.z)) devices.push(config);
  });
  if (devices.length === 1) this.device = devices[0]!.id;
}

export function flowNode<S extends Schema>(
  paletteLabel: string,
  editor: FlowNodeEditor<S>,
): EditorNodeDefinition {
  const { schema, describe, prepare } = editor;
  const translate: Translate = (key) => RED._(`@led1628/node-red/led1628-${paletteLabel}:${key}`);
  let form: Form | undefined;
  function close(): void {
    if (form) form.closed = true;
    form = undefined;
  }
  const defaults = propertiesOf(schema);
  for (const [name, property] of Object.entries(defaults)) {
    // While the dialog is open, the other properties are those in its fields.
    property.validate = validator((value, node) =>
      checkProperty(editor, name, (other) =>
        other === name ? value : form?.node === node ? form.edited(other) : node[other],
      ),
    );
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
      device: { value: "", type: "led1628-device", validate: validator(checkDevice) },
      ...defaults,
    },
    label() {
      return (
        this.name ||
        describe(
          readableSettings(schema, (name) => this[name]),
          translate,
        )
      );
    },
    labelStyle() {
      return this.name ? "node_label_italic" : "";
    },
    onadd: useOnlyDevice,
    oneditprepare() {
      form = new Form(this, schema);
      prepare?.(form, translate);
    },
    oneditsave() {
      form?.save();
      close();
    },
    oneditcancel: close,
    oneditdelete: close,
  };
}
