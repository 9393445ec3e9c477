import { flowNode } from "../../editor/flow-node";
import { TIMER_SCHEMA } from "../../src/time/timer-face";

RED.nodes.registerType("led1628-timer", {
  ...flowNode("timer", { schema: TIMER_SCHEMA, describe: (_, t) => t("does") }),
});
