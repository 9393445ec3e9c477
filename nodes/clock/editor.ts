import { flowNode } from "../../editor/flow-node";
import { CLOCK_SCHEMA } from "../../src/time/clock-face";

RED.nodes.registerType("led1628-clock", {
  ...flowNode("clock", { schema: CLOCK_SCHEMA, describe: (_, t) => t("does") }),
  inputs: 0,
  outputs: 0,
});
