import type { Schema } from "../../../src/settings";
import { Form, propertiesOf } from "./form";

/** What the definitions of the flow nodes share. */
export function flowNode(
  paletteLabel: string,
  schema: Schema,
  prepare?: (form: Form) => void,
): EditorNodeDefinition {
  let form: Form;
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
      ...propertiesOf(schema),
    },
    label() {
      return this.name || paletteLabel;
    },
    labelStyle() {
      return this.name ? "node_label_italic" : "";
    },
    oneditprepare() {
      form = new Form(this, schema);
      prepare?.(form);
    },
    oneditsave: () => form.save(),
  };
}
