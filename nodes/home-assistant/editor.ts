import { HOME_ASSISTANT_SCHEMA } from "../../src/schemas/home-assistant";
import { flowNode } from "../../editor/flow-node";

RED.nodes.registerType(
  "led1628-home-assistant",
  flowNode("home-assistant", {
    schema: HOME_ASSISTANT_SCHEMA,
    describe: (_, t) => t("does"),
    rules: [
      {
        names: ["pages"],
        check({ pages }, panel) {
          if (pages && panel?.digits.length === 0)
            throw new Error("pages needs digits, and the panel has none");
        },
      },
    ],
  }),
);
