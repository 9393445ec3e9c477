import { CLOCK_SCHEMA } from "../../src/schemas/clock";
import { clockFace } from "../../src/time/clock-face";
import { FIELD_FITS_PANEL } from "../../editor/device-panel";
import { flowNode } from "../../editor/flow-node";
import { showPreview } from "../../editor/preview";

RED.nodes.registerType(
  "led1628-clock",
  flowNode("clock", {
    schema: CLOCK_SCHEMA,
    describe: ({ show }, t) => t(`does.${show}`),
    rules: [FIELD_FITS_PANEL],
    prepare: (form) =>
      showPreview(form, {
        draw: (canvas) => clockFace(form.settings(), canvas, Date.now()),
        redrawMs: 100,
        remark: ({ timeZone }) => timeZone || form.t("noTimeZone"),
      }),
  }),
);
