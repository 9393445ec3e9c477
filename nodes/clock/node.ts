import type { NodeAPI } from "node-red";
import { CLOCK_SCHEMA } from "../../src/schemas/clock";
import { clockFace, HALF_SECOND_MS } from "../../src/time/clock-face";
import { startTicker } from "../../src/time/ticker";
import { registerFlowNode } from "../common/runtime/flow-node";
import { watchPageKey } from "../common/runtime/page-key";

const UNCONFIRMED = "time unconfirmed: no time server has answered";

export default function (RED: NodeAPI): void {
  registerFlowNode(RED, "led1628-clock", {
    schema: CLOCK_SCHEMA,
    withDevice(device, { node, settings, describeContent, isClockConfirmed }) {
      const { display } = device;
      const { canvas } = display;
      try {
        const { warning } = clockFace(settings, canvas, Date.now());
        if (warning) node.warn(warning);
      } catch (error) {
        // The face that it drew before the panel changed would stand still.
        display.withdraw(node.id);
        throw error;
      }
      const stopTicker = startTicker(HALF_SECOND_MS, (epochMs) =>
        display.tick(clockFace(settings, canvas, epochMs, isClockConfirmed()), "clock", node.id),
      );
      const stopPageKey = watchPageKey(device, node, settings.pageKey);
      return {
        describe: () => (isClockConfirmed() ? describeContent() : UNCONFIRMED),
        input: () => false,
        close() {
          stopTicker();
          stopPageKey?.();
        },
      };
    },
  });
}
