import { ADJUST_SCHEMA, checkRange } from "../../src/keys/dial";
import { readSettings } from "../../src/settings";
import { byId, fill } from "../../editor/dom";
import { flowNode } from "../../editor/flow-node";
import { type Form, isEnvReference, problemOf } from "../../editor/form";
import { keyChoices, offer } from "../../editor/pickers";

const RANGE = ["min", "max", "step", "initial"];

function prepare(form: Form): void {
  for (const key of ["up", "down"]) offer(form, key, keyChoices);
  form.watch(RANGE, () => {
    const range = Object.fromEntries(RANGE.map((name) => [name, form.value(name)]));
    const checkable = !Object.values(range).some(isEnvReference);
    fill(
      byId("led1628-range-problem"),
      checkable && problemOf(() => checkRange(readSettings(ADJUST_SCHEMA, range))),
    );
  });
}

RED.nodes.registerType("led1628-adjust", {
  ...flowNode("adjust", {
    schema: ADJUST_SCHEMA,
    describe: ({ min, max, unit }, t) => `${t("does")} ${min} … ${max} ${unit}`.trim(),
    needs: { up: (name, panel) => panel.findKey(name), down: (name, panel) => panel.findKey(name) },
    prepare,
  }),
});
