import type { NodeAPI } from "node-red";
import { BRIGHTEST, BRIGHTNESS_SCHEMA, resolveBrightness } from "../../src/display/brightness";
import { registerFlowNode } from "../common/runtime/flow-node";

export = function (RED: NodeAPI): void {
  registerFlowNode(RED, "led1628-brightness", {
    schema: BRIGHTNESS_SCHEMA,
    withDevice: (device, { node, settings }) => ({
      describe: () =>
        device.brightness.level ? `level ${device.brightness.level}/${BRIGHTEST}` : "level 0 (off)",
      async input(msg) {
        const level = resolveBrightness(msg.payload, settings.unit, device.brightness);
        return (await device.setBrightness(level, node.id)) && { ...msg, payload: level };
      },
    }),
  });
};
