import { HOME_ASSISTANT_SCHEMA } from "../../src/home-assistant/settings";
import { flowNode } from "../../editor/flow-node";

RED.nodes.registerType(
  "led1628-home-assistant",
  flowNode("home-assistant", {
    schema: HOME_ASSISTANT_SCHEMA,
    describe: (_, t) => t("does"),
    needs: {
      pages(pages, { digits }) {
        if (pages && !digits.length) throw new Error("The panel has no digits to show pages on");
      },
    },
  }),
);
