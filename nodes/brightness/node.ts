import type { NodeAPI } from "node-red";
import { commaWarner } from "../../src/format/comma";
import { BRIGHTNESS_SCHEMA } from "../../src/schemas/brightness";
import { BRIGHTEST, resolveBrightness, stepped } from "../../src/screen/brightness";
import { KeyStepper } from "../../src/keys/stepper";
import { hasNight, nightSchedule } from "../../src/time/night";
import { startTicker } from "../../src/time/ticker";
import { registerFlowNode } from "../common/runtime/flow-node";

export default function (RED: NodeAPI): void {
  registerFlowNode(RED, "led1628-brightness", {
    schema: BRIGHTNESS_SCHEMA,
    withDevice({ panel, display, dimmer, settings: { timeZone } }, { node, settings, isClockConfirmed }) {
      const keys = new KeyStepper(panel, settings.up || "up", settings.down || "down");
      const followNights = (epochMs: number): void => {
        if (dimmer.followNights(isClockConfirmed() ? epochMs : undefined)) display.applyBrightness();
      };
      if (hasNight(settings)) dimmer.addNight(nightSchedule(settings, timeZone), node.id);
      const warnOfComma = commaWarner("number", (text) => node.warn(text));
      return {
        describe: () => (dimmer.brightness ? `level ${dimmer.brightness}/${BRIGHTEST}` : "level 0 (off)"),
        async input(msg) {
          const steps = keys.stepsOf(msg);
          if (steps === 0) return false;
          const brightness = steps
            ? stepped(dimmer, steps)
            : resolveBrightness(msg.payload, settings.unit, dimmer);
          warnOfComma(msg.payload);
          return (await display.setBrightness(brightness, node.id)) && { ...msg, payload: brightness };
        },
        close: hasNight(settings) ? startTicker(1000, followNights) : undefined,
      };
    },
  });
}
