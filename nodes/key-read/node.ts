import type { NodeAPI } from "node-red";
import { KEY_SCHEMA } from "../../src/schemas/key-read";
import { registerFlowNode } from "../common/runtime/flow-node";
import { shorten } from "../common/runtime/status";

export default function (RED: NodeAPI): void {
  registerFlowNode(RED, "led1628-key-read", {
    schema: KEY_SCHEMA,
    withDevice(device, { node, settings, updateStatus }) {
      let last = "";
      const keys = device.keys.watch(({ event, key, pressed }, pressId) => {
        last = `"${shorten(key.name)}" ${event}`;
        updateStatus();
        node.send({ topic: key.name, payload: event, key, pressed, pressId });
      }, settings);
      return {
        describe: () => last,
        input: (msg) => ({ ...msg, payload: keys.pressed() }),
        close: keys.stop,
      };
    },
  });
}
