import { flowNode } from "../../editor/flow-node";
import { tipBox } from "../../editor/rows";

RED.nodes.registerType(
  "led1628-panel-state",
  flowNode("panel-state", {
    schema: {},
    describe: (_, t) => t("does"),
    prepare: (form) => form.element.append(tipBox(form.t("tip"))),
  }),
);
