import { dialFace } from "../../src/adjust/dial-face";
import { makeDial } from "../../src/adjust/make-dial";
import type { Canvas, Write } from "../../src/format/write";
import { ADJUST_SCHEMA, type AdjustSettings, NO_KEY } from "../../src/schemas/adjust";
import { FIELD_FITS_PANEL } from "../../editor/device-panel";
import type { Translate } from "../../editor/dom";
import { sampleOr } from "../../editor/fields/sample";
import { flowNode } from "../../editor/flow-node";
import { showPreview } from "../../editor/preview";

/** The preview shows a press this often, whatever the duration. */
const PRESS_MS = 3000;

function describeValues({ choices, format, min, max, unit }: AdjustSettings, t: Translate): string {
  if (choices.length) return choices.length > 2 ? `${choices[0]} … ${choices.at(-1)}` : choices.join(", ");
  return format === "time" ? t("format.time") : `${min} … ${max} ${unit}`.trim();
}

/** The sample as a press would show it, with a warning if an end of the range would not fit. */
function drawSample(settings: AdjustSettings, canvas: Canvas): Write {
  const dial = makeDial(settings, canvas.timeZone);
  const shown = { ...settings, duration: settings.duration && PRESS_MS };
  const faceOf = (value: unknown): Write => {
    dial.set(value);
    return dialFace(dial, shown, canvas);
  };
  const ends = typeof dial.initial === "number" ? [settings.min, settings.max] : [];
  const faces = [sampleOr(String(dial.initial)), ...ends].map(faceOf);
  return { ...faces[0]!, warning: faces.find(({ warning }) => warning)?.warning };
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
    prepare(form) {
      // With one key, a value that does not go round would stick at its end.
      form.input("down").addEventListener("input", () => {
        if (form.value("down") === NO_KEY && !form.settings().wrap) form.input("wrap").click();
      });
      showPreview(form, {
        draw: (canvas) => drawSample(form.settings(), canvas),
        redrawMs: 100,
        takesSample: true,
      });
    },
  }),
);
