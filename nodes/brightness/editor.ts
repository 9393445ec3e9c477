import { BRIGHTNESS_SCHEMA } from "../../src/schemas/brightness";
import { hasNight } from "../../src/time/night";
import { flowNode } from "../../editor/flow-node";

RED.nodes.registerType(
  "led1628-brightness",
  flowNode("brightness", {
    schema: BRIGHTNESS_SCHEMA,
    describe: ({ nightFrom }, t) => t(nightFrom === undefined ? "does.set" : "does.night"),
    rules: [{ names: ["nightFrom", "nightUntil"], check: hasNight }],
  }),
);
