import type { Canvas, Write } from "../../src/format/write";
import { TIMER_SCHEMA, type TimerSettings } from "../../src/schemas/timer";
import { readTimerCommand } from "../../src/time/timer-commands";
import { timerFace } from "../../src/time/timer-face";
import { FIELD_FITS_PANEL } from "../../editor/device-panel";
import type { Translate } from "../../editor/dom";
import { flowNode } from "../../editor/flow-node";
import { sampleOr } from "../../editor/fields/sample";
import { showPreview } from "../../editor/preview";

function drawSample(settings: TimerSettings, canvas: Canvas, elapsedMs: number, t: Translate): Write {
  const command = readTimerCommand(sampleOr("5"), settings.unit, canvas.timeZone);
  if (typeof command === "string") throw new Error(t("onlyTimes"));
  const up = settings.direction === "up";
  if ("epochMs" in command && up)
    return timerFace(settings, canvas, Math.floor((Date.now() - command.epochMs) / 1000));
  const givenMs = "epochMs" in command ? command.epochMs - (Date.now() - elapsedMs) : command.lengthMs;
  if (givenMs <= 0 && !up) throw new Error(t("epochMs" in command ? "hasPassed" : "zeroStops"));
  const lengthMs = givenMs || Infinity;
  const runMs = Math.min(elapsedMs, lengthMs);
  const seconds = up ? Math.floor(runMs / 1000) : Math.ceil((lengthMs - runMs) / 1000);
  return timerFace(settings, canvas, seconds, runMs === lengthMs);
}

RED.nodes.registerType(
  "led1628-timer",
  flowNode("timer", {
    schema: TIMER_SCHEMA,
    describe: ({ direction }, t) => t(`does.${direction}`),
    rules: [FIELD_FITS_PANEL],
    prepare: (form) =>
      showPreview(form, {
        draw: (canvas, elapsedMs) => drawSample(form.settings(), canvas, elapsedMs, form.t),
        redrawMs: 100,
        takesSample: true,
      }),
  }),
);
