import { makeDial } from "../../src/adjust/make-dial";
import { ADJUST_SCHEMA, type AdjustSettings } from "../../src/schemas/adjust";
import { FIELD_FITS_PANEL } from "../../editor/device-panel";
import type { Translate } from "../../editor/dom";
import { flowNode } from "../../editor/flow-node";

function describeValues({ choices, format, min, max, unit }: AdjustSettings, t: Translate): string {
  if (choices.length) return choices.length > 2 ? `${choices[0]} … ${choices.at(-1)}` : choices.join(", ");
  return format === "time" ? t("format.time") : `${min} … ${max} ${unit}`.trim();
}

RED.nodes.registerType(
  "led1628-adjust",
  flowNode("adjust", {
    schema: ADJUST_SCHEMA,
    describe: (settings, t) => `${t("does")} ${describeValues(settings, t)}`,
    rules: [
      { names: ["min", "max", "step", "initial", "choices"], check: (settings) => makeDial(settings) },
      FIELD_FITS_PANEL,
    ],
  }),
);
