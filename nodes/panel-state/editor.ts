import { flowNode } from "../../editor/flow-node";

RED.nodes.registerType(
  "led1628-panel-state",
  flowNode("panel-state", { schema: {}, describe: (_, t) => t("does") }),
);
