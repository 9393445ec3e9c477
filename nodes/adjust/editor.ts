import { ADJUST_SCHEMA, checkRange } from "../../src/keys/dial";
import { flowNode } from "../../editor/flow-node";
import { keyChoices, offer } from "../../editor/pickers";

RED.nodes.registerType(
  "led1628-adjust",
  flowNode("adjust", {
    schema: ADJUST_SCHEMA,
    describe: ({ min, max, unit }, t) => `${t("does")} ${min} … ${max} ${unit}`.trim(),
    needs: { up: (name, panel) => panel.findKey(name), down: (name, panel) => panel.findKey(name) },
    together: { names: ["min", "max", "step", "initial"], check: checkRange },
    prepare(form) {
      for (const key of ["up", "down"]) offer(form, key, keyChoices);
    },
  }),
);
