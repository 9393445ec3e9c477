/** What the editor definitions of the flow nodes share. */
import type { Schema, SettingsOf } from "../src/settings";
import { stringsOf, t, type Translate } from "./dom";
import { Form } from "./form";
import { offerNames, pickerOf } from "./pickers";
import { checkProperty, type Rule } from "./property-checks";
import { defaultsOf, readableSettings, validator } from "./validators";

export interface FlowNodeEditor<S extends Schema> {
  readonly schema: S;
  /** The node's label while it has no name. */
  readonly describe: (settings: SettingsOf<S>, t: Translate) => string;
  readonly rules?: readonly Rule<NoInfer<S>>[];
  /** Adds what is hand-made to the dialog. */
  readonly prepare?: (form: Form<NoInfer<S>>) => void;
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
  { schema, describe, rules = [], prepare }: FlowNodeEditor<S>,
): EditorNodeDefinition {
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
    checkProperty(
      schema,
      rules,
      name,
      (other) => (other === name ? value : propertyOf(node, other)),
      translate,
    ),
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
