import type { NodeAPI } from "node-red";
import { RAW_SCHEMA } from "../../src/device/raw-frames";
import { readSettings } from "../../src/settings";
import { registerFlowNode } from "../common/runtime/flow-node";
import { shorten } from "../common/runtime/status";

export = function (RED: NodeAPI): void {
  registerFlowNode(RED, "led1628-raw-command", ({ config, device }) => {
    const { allowTestMode } = readSettings(RAW_SCHEMA, config);
    let last = "";
    return {
      describe: () => last,
      async input(msg) {
        const { read, decoded } = await device.sendRaw(msg.payload, allowTestMode);
        last = decoded.length > 1 ? `${decoded.length} frames` : shorten(decoded[0]!);
        return { ...msg, payload: read, decoded };
      },
    };
  });
};
