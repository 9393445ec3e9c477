import type { NodeAPI } from "node-red";
import { commaWarner } from "../../src/format/comma";
import { ClickReader } from "../../src/keys/clicks";
import { Timer } from "../../src/time/timer";
import { readTimerMessage } from "../../src/time/timer-commands";
import { TIMER_SCHEMA } from "../../src/schemas/timer";
import { restoredTimer, storedTimer } from "../../src/time/timer-state";
import { asksReset, registerFlowNode } from "../common/runtime/flow-node";

export default function (RED: NodeAPI): void {
  registerFlowNode(RED, "led1628-timer", {
    schema: TIMER_SCHEMA,
    state: { lifetime: "restarts", create: restoredTimer, toEntry: storedTimer },
    withDevice(device, { node, settings, slot, describeContent, isClockConfirmed }) {
      const keys = new ClickReader();
      const timer = new Timer(settings, slot.value, device.display, node.id, {
        isClockConfirmed,
        finished(lateMs) {
          node.send({ payload: "finished", ...(lateMs !== undefined && { lateMs }) });
          slot.save("sent");
        },
        save: () => slot.save(),
      });
      const warnOfComma = commaWarner("duration", (text) => node.warn(text));
      return {
        describe: () => (timer.phase === "running" ? describeContent() : timer.phase),
        input(msg) {
          const gesture = keys.read(msg);
          // An adjust node repeats its value after a restart, and that must not start a timer.
          if (gesture === "none" || msg.restored === true) return false;
          const wasRunning = timer.phase === "running";
          if (gesture === "long" || asksReset(msg)) timer.obey("stop");
          else if (gesture === "click") timer.obey("toggle");
          else timer.obey(...readTimerMessage(msg, settings.unit, device.settings.timeZone));
          // A source that sends its position is a flood, but a count that it has ended must not ring after a power cut.
          if (wasRunning && timer.phase !== "running") slot.save("stop");
          for (const number of [msg.payload, msg.elapsed]) warnOfComma(number);
          return false;
        },
        start: (sendDelayMs) => timer.start(sendDelayMs),
        deployed: () => keys.forgetKeys(),
        close: () => timer.close(),
      };
    },
  });
}
