import type { NodeAPI } from "node-red";
import { ClickReader } from "../../src/keys/clicks";
import { restoredTimer, Timer, type TimerState } from "../../src/time/timer";
import { readTimerCommand } from "../../src/time/timer-commands";
import { TIMER_SCHEMA } from "../../src/time/timer-face";
import { asksReset, registerFlowNode } from "../common/runtime/flow-node";

export = function (RED: NodeAPI): void {
  registerFlowNode(RED, "led1628-timer", {
    schema: TIMER_SCHEMA,
    withDevice(device, { node, settings, memory, remembered, describeContent }) {
      const state = (memory.timer ??= restoredTimer(remembered.get())) as TimerState;
      const keys = (memory.keys ??= new ClickReader()) as ClickReader;
      const timer = new Timer(settings, state, device.display, node.id, {
        finished: () => node.send({ payload: "finished" }),
        store: (stored) => remembered.set(stored),
      });
      return {
        describe: () => (timer.phase === "running" ? describeContent() : timer.phase),
        input(msg) {
          const gesture = keys.read(msg);
          // An adjust node repeats its value after a restart, and that must not start a timer.
          if (gesture === "none" || msg.restored === true) return false;
          if (gesture === "long" || asksReset(msg)) timer.obey("stop");
          else if (gesture === "click") timer.obey("toggle");
          else timer.obey(readTimerCommand(msg.payload, settings.unit, device.settings.timeZone));
          return false;
        },
        start: () => timer.start(),
        close: () => timer.close(),
      };
    },
  });
};
