import { RAW_SCHEMA } from "../../src/schemas/raw-command";
import { flowNode } from "../../editor/flow-node";

RED.nodes.registerType(
  "led1628-raw-command",
  flowNode("raw-command", { schema: RAW_SCHEMA, describe: (_, t) => t("does") }),
);
