import { hasNight } from "../../src/time/night";
import { flowNode } from "../../editor/flow-node";
import { BRIGHTNESS_NODE_SCHEMA } from "./schema";

RED.nodes.registerType(
  "led1628-brightness",
  flowNode("brightness", {
    schema: BRIGHTNESS_NODE_SCHEMA,
    describe: ({ nightFrom }, t) => t(nightFrom === undefined ? "does.set" : "does.night"),
    together: { names: ["nightFrom", "nightUntil"], check: hasNight },
    prepare: (form) =>
      form.onChange(() =>
        form.showRowsFor(form.value("nightFrom") || form.value("nightUntil") ? "night" : "day"),
      ),
  }),
);
