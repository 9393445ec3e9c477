import type { Canvas, Write } from "../../src/format/write";
import { readTimerCommand } from "../../src/time/timer-commands";
import { TIMER_SCHEMA, timerFace, type TimerSettings } from "../../src/time/timer-face";
import { FIELD_FITS_PANEL } from "../../editor/device-panel";
import { flowNode, type Translate } from "../../editor/flow-node";
import { readableSettings } from "../../editor/form";
import { sampleOr, showPreview } from "../../editor/preview";

function drawSample(settings: TimerSettings, canvas: Canvas, elapsedMs: number, t: Translate): Write {
  const command = readTimerCommand(sampleOr("5"), settings.unit, canvas.timeZone);
  if (typeof command === "string" || "epochMs" in command) throw new Error(t("onlyDurations"));
  const up = settings.direction === "up";
  const lengthMs = command.lengthMs || (up ? Infinity : 0);
  if (!lengthMs) throw new Error(t("zeroStops"));
  const runMs = Math.min(elapsedMs, lengthMs);
  const seconds = up ? Math.floor(runMs / 1000) : Math.ceil((lengthMs - runMs) / 1000);
  return timerFace(settings, canvas, seconds, runMs === lengthMs);
}

RED.nodes.registerType(
  "led1628-timer",
  flowNode("timer", {
    schema: TIMER_SCHEMA,
    describe: ({ direction }, t) => t(`does.${direction}`),
    together: FIELD_FITS_PANEL,
    prepare(form, t) {
      const settings = (): TimerSettings => readableSettings(TIMER_SCHEMA, (name) => form.edited(name));
      showPreview(form, {
        draw: (canvas, elapsedMs) => drawSample(settings(), canvas, elapsedMs, t),
        redrawMs: 100,
      });
    },
  }),
);
