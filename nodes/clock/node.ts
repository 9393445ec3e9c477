import type { NodeAPI, NodeMessage } from "node-red";
import { isRecord } from "../../src/input";
import { ClickReader } from "../../src/keys/clicks";
import { CLOCK_SCHEMA } from "../../src/schemas/clock";
import { Alarm, restoredAlarm, storedAlarm } from "../../src/time/alarm";
import { type AlarmCommand, readAlarmCommand } from "../../src/time/alarm-commands";
import { alarmFace, alarmIconOf, alarmTimeText, clockFace, HALF_SECOND_MS } from "../../src/time/clock-face";
import { startTicker } from "../../src/time/ticker";
import { asksReset, registerFlowNode } from "../common/runtime/flow-node";
import { watchPageKey } from "../common/runtime/page-key";

const UNCONFIRMED = "time unconfirmed: no time server has answered";
const CANNOT_RING = "time unconfirmed: the alarm will not ring";

export default function (RED: NodeAPI): void {
  registerFlowNode(RED, "led1628-clock", {
    schema: CLOCK_SCHEMA,
    state: { lifetime: "restarts", create: restoredAlarm, toEntry: storedAlarm },
    withDevice(device, { node, settings, slot, describeContent, isClockConfirmed }) {
      const { display } = device;
      const { canvas } = display;
      let icon: ReturnType<typeof alarmIconOf>;
      try {
        const { warning } = clockFace(settings, canvas, Date.now());
        if (warning) node.warn(warning);
        icon = alarmIconOf(settings, canvas.panel);
      } catch (error) {
        // The face that it drew before the panel changed would stand still.
        display.withdraw(node.id);
        throw error;
      }
      const state = slot.value;
      const alarm = new Alarm(state, canvas.timeZone);
      const keys = new ClickReader();

      // While the alarm stays off, its icon is left to other nodes.
      const draw = (epochMs: number, setsIcon = state.isOn): void => {
        const face = clockFace(settings, canvas, epochMs, isClockConfirmed());
        const indicators =
          icon && setsIcon ? [...face.indicators, [icon, state.isOn] as const] : face.indicators;
        display.tick({ ...face, indicators }, "clock", node.id);
      };
      const stopTicker = startTicker(HALF_SECOND_MS, (epochMs) => {
        draw(epochMs);
        if (!isClockConfirmed() || !alarm.ringsAt(epochMs)) return;
        node.send({ payload: "alarm" });
        slot.save("sent");
      });
      const stopPageKey = watchPageKey(device, node, settings.pageKey);

      const commandIn = (msg: NodeMessage): AlarmCommand | undefined => {
        const gesture = keys.read(msg);
        if (gesture) return gesture === "click" ? "toggle" : undefined;
        return asksReset(msg) ? "off" : readAlarmCommand(msg.payload, canvas.timeZone);
      };
      return {
        describe() {
          const { isOn, minuteOfDay } = state;
          if (!isClockConfirmed()) return isOn ? CANNOT_RING : UNCONFIRMED;
          if (minuteOfDay === undefined) return describeContent();
          return `${describeContent()} · alarm ${isOn ? alarmTimeText(minuteOfDay) : "off"}`;
        },
        input(msg) {
          const command = commandIn(msg);
          if (!command) return false;
          const source = msg.restored === true ? "restored" : isRecord(msg.key) ? "key" : "flow";
          const wasOn = state.isOn;
          alarm.obey(command, source);
          slot.save();
          draw(Date.now(), wasOn || state.isOn);
          // An adjust node shows the time that its keys set.
          const isShown = source === "key" && typeof command === "object";
          // The status already tells of a fault.
          if (source !== "restored" && !isShown)
            display.show(alarmFace(settings, canvas, state), node.id).catch(() => {});
          if (state.minuteOfDay === undefined && command !== "off")
            throw new Error('The alarm has no time yet; send one, such as "07:30"');
          return false;
        },
        start: (sendDelayMs) => alarm.start(sendDelayMs),
        deployed: () => keys.forgetKeys(),
        close() {
          stopTicker();
          stopPageKey?.();
        },
      };
    },
  });
}
