import type { NodeAPI } from "node-red";
import { commaWarner } from "../../src/format/comma";
import { ClickReader } from "../../src/keys/clicks";
import { Timer } from "../../src/time/timer";
import { readTimerCommand } from "../../src/time/timer-commands";
import { TIMER_SCHEMA } from "../../src/schemas/timer";
import { restoredTimer, type TimerState } from "../../src/time/timer-state";
import { asksReset, registerFlowNode } from "../common/runtime/flow-node";

export default function (RED: NodeAPI): void {
  registerFlowNode(RED, "led1628-timer", {
    schema: TIMER_SCHEMA,
    withDevice(device, { node, settings, memory, remembered, describeContent, isClockConfirmed }) {
      const state = (memory.timer ??= restoredTimer(remembered.get())) as TimerState;
      const keys = new ClickReader();
      const timer = new Timer(settings, state, device.display, node.id, {
        isClockConfirmed,
        finished(lateMs) {
          node.send({ payload: "finished", ...(lateMs !== undefined && { lateMs }) });
          remembered.saveAfterSending();
        },
        store: (stored) => remembered.set(stored),
      });
      const warnOfComma = commaWarner("duration", (text) => node.warn(text));
      return {
        describe: () => (timer.phase === "running" ? describeContent() : timer.phase),
        input(msg) {
          const gesture = keys.read(msg);
          // An adjust node repeats its value after a restart, and that must not start a timer.
          if (gesture === "none" || msg.restored === true) return false;
          if (gesture === "long" || asksReset(msg)) timer.obey("stop");
          else if (gesture === "click") timer.obey("toggle");
          else timer.obey(readTimerCommand(msg.payload, settings.unit, device.settings.timeZone));
          warnOfComma(msg.payload);
          return false;
        },
        start: (sendDelayMs) => timer.start(sendDelayMs),
        deployed: () => keys.forgetKeys(),
        close: () => timer.close(),
      };
    },
  });
}
