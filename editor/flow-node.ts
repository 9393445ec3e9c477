/** What the editor definitions of the flow nodes share. */
import type { Panel } from "../src/board/panel";
import { foldName } from "../src/input";
import { readSetting, type Schema, type SettingsOf } from "../src/settings";
import { panelOfDevice } from "./device-panel";
import { stringsOf, t, type Translate } from "./dom";
import { Form } from "./form";
import { offerNames, pickerOf } from "./pickers";
import {
  defaultsOf,
  isReadable,
  problemOf,
  type Properties,
  readableSettings,
  validator,
} from "./validators";

/** A check beyond what each setting makes of itself. It throws, and its error marks the property that it names first. */
export interface Rule<S extends Schema> {
  readonly names: readonly (keyof S & string)[];
  /** `panel` is undefined while the device is unknown or wrong. */
  readonly check: (settings: SettingsOf<S>, panel?: Panel) => unknown;
}

export interface FlowNodeEditor<S extends Schema> {
  readonly schema: S;
  /** The node's label while it has no name. */
  readonly describe: (settings: SettingsOf<S>, t: Translate) => string;
  readonly rules?: readonly Rule<NoInfer<S>>[];
  /** Adds what is hand-made to the dialog. */
  readonly prepare?: (form: Form<NoInfer<S>>) => void;
}

/** Throws if the property `name` is wrong: in itself, for the panel, or by a rule. */
function checkProperty<S extends Schema>(
  { schema, rules = [] }: FlowNodeEditor<S>,
  name: string,
  properties: Properties,
): void {
  const setting = schema[name]!;
  const value = readSetting(setting, properties(name), name);
  const picker = pickerOf(setting.control);
  const ownRules = rules.filter(({ names }) => names.includes(name));
  if (!picker && !ownRules.length) return;
  const panel = panelOfDevice(properties("device"));
  if (panel && picker && !setting.choices!.includes(foldName(String(value))))
    picker.find(panel, String(value));
  for (const { names, check } of ownRules) {
    if (!names.every((other) => isReadable(schema, other, properties(other)))) continue;
    const problem = problemOf(() => check(readableSettings(schema, properties), panel));
    const culprit = problem?.split(/\W+/).find((word) => names.includes(word)) ?? names[0];
    if (problem && culprit === name) throw new Error(problem);
  }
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
  const translate = stringsOf(`led1628-${paletteLabel}`);
  let form: Form<S> | undefined;
  function close(): void {
    if (form) form.closed = true;
    form = undefined;
  }
  // While the dialog is open, the other properties are those in its fields.
  const propertyOf = (node: EditorNode, name: string): unknown =>
    form?.node === node ? form.edited(name) : node[name];
  const defaults = defaultsOf(schema, (name, value, node) =>
    checkProperty(editor, name, (other) => (other === name ? value : propertyOf(node, other))),
  );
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
      for (const [name, { control }] of Object.entries(schema)) {
        const picker = pickerOf(control);
        if (picker) offerNames(form, name, picker);
      }
      prepare?.(form);
    },
    oneditsave() {
      form?.save();
      close();
    },
    oneditcancel: close,
    oneditdelete: close,
  };
}
