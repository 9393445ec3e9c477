import type { NodeAPI } from "node-red";
import { RAW_SCHEMA } from "../../src/schemas/raw-command";
import { registerFlowNode } from "../common/runtime/flow-node";
import { shorten } from "../common/runtime/status";

export default function (RED: NodeAPI): void {
  registerFlowNode(RED, "led1628-raw-command", {
    schema: RAW_SCHEMA,
    withDevice(device, { node, settings }) {
      let last = "";
      return {
        describe: () => last,
        async input(msg) {
          const { read, decoded } = await device.display.sendRaw(
            msg.payload,
            settings.allowTestMode,
            msg.module,
            node.id,
          );
          last = decoded.length > 1 ? `${decoded.length} frames` : shorten(decoded[0]!);
          return { ...msg, payload: read, decoded };
        },
      };
    },
  });
}
