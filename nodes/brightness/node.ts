import type { NodeAPI } from "node-red";
import { BRIGHTEST, BRIGHTNESS_SCHEMA, resolveBrightness, stepped } from "../../src/screen/brightness";
import { KeyStepper } from "../../src/keys/stepper";
import { registerFlowNode } from "../common/runtime/flow-node";

export = function (RED: NodeAPI): void {
  registerFlowNode(RED, "led1628-brightness", {
    schema: BRIGHTNESS_SCHEMA,
    withDevice(device, { node, settings: { unit } }) {
      const keys = new KeyStepper();
      return {
        describe: () =>
          device.display.dimmer.brightness.level
            ? `level ${device.display.dimmer.brightness.level}/${BRIGHTEST}`
            : "level 0 (off)",
        async input(msg) {
          const { brightness } = device.display.dimmer;
          const steps = keys.stepsOf(msg);
          if (steps === 0) return false;
          const level = steps ? stepped(brightness, steps) : resolveBrightness(msg.payload, unit, brightness);
          return (await device.display.setBrightness(level, node.id)) && { ...msg, payload: level };
        },
      };
    },
  });
};
