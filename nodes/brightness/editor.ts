import { BRIGHTNESS_SCHEMA } from "../../src/screen/brightness";
import { flowNode } from "../../editor/flow-node";

RED.nodes.registerType("led1628-brightness", {
  ...flowNode("brightness", { schema: BRIGHTNESS_SCHEMA, describe: (_, t) => t("does") }),
});
