import { checkRange } from "../../src/keys/dial";
import { ADJUST_SCHEMA } from "../../src/schemas/adjust";
import { flowNode } from "../../editor/flow-node";

RED.nodes.registerType(
  "led1628-adjust",
  flowNode("adjust", {
    schema: ADJUST_SCHEMA,
    describe: ({ min, max, unit }, t) => `${t("does")} ${min} … ${max} ${unit}`.trim(),
    rules: [{ names: ["min", "max", "step", "initial"], check: checkRange }],
  }),
);
