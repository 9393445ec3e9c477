import type { NodeAPI } from "node-red";
import { BRIGHTEST, BRIGHTNESS_SCHEMA, resolveBrightness, stepped } from "../../src/display/brightness";
import { KeyStepper } from "../../src/keys/stepper";
import { registerFlowNode } from "../common/runtime/flow-node";

export = function (RED: NodeAPI): void {
  registerFlowNode(RED, "led1628-brightness", {
    schema: BRIGHTNESS_SCHEMA,
    withDevice(device, { node, settings: { unit } }) {
      const keys = new KeyStepper();
      return {
        describe: () =>
          device.brightness.level ? `level ${device.brightness.level}/${BRIGHTEST}` : "level 0 (off)",
        async input(msg) {
          const { brightness } = device;
          const steps = keys.stepsOf(msg);
          if (steps === 0) return false;
          const level = steps ? stepped(brightness, steps) : resolveBrightness(msg.payload, unit, brightness);
          return (await device.setBrightness(level, node.id)) && { ...msg, payload: level };
        },
      };
    },
  });
};
