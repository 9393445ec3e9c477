import { CLOCK_SCHEMA, clockFace, type ClockSettings } from "../../src/time/clock-face";
import { FIELD_FITS_PANEL } from "../../editor/device-panel";
import { flowNode, type Translate } from "../../editor/flow-node";
import { type Form, readableSettings } from "../../editor/form";
import { keyChoices, offer } from "../../editor/pickers";
import { showPreview } from "../../editor/preview";

function prepare(form: Form, t: Translate): void {
  const settings = (): ClockSettings => readableSettings(CLOCK_SCHEMA, (name) => form.edited(name));
  offer(form, "pmIndicator", ({ indicators }) => indicators.map(({ name }) => [name, name]));
  offer(form, "pageKey", keyChoices);
  form.onChange(() => form.showRowsFor(settings().show, settings().hour12 ? "hour12" : "hour24"));
  showPreview(form, {
    draw: (canvas) => clockFace(settings(), canvas, Date.now()),
    redrawMs: 100,
    remark: ({ timeZone }) => timeZone || t("noTimeZone"),
  });
}

RED.nodes.registerType("led1628-clock", {
  ...flowNode("clock", {
    schema: CLOCK_SCHEMA,
    describe: ({ show }, t) => t(`does.${show}`),
    needs: {
      pmIndicator: (name, panel) => name && panel.findIndicator(name),
      pageKey: (name, panel) => name && panel.findKey(name),
    },
    together: FIELD_FITS_PANEL,
    prepare,
  }),
  inputs: 0,
  outputs: 0,
});
