import type { NodeAPI } from "node-red";
import type { Direction } from "../../src/adjust/dial";
import { directionOf, findDialKeys } from "../../src/adjust/dial-keys";
import { DIAL_STATE, sendWhenDue, takeOver } from "../../src/adjust/dial-state";
import { DialView } from "../../src/adjust/dial-view";
import { makeDial } from "../../src/adjust/make-dial";
import { commaWarner } from "../../src/format/comma";
import type { KeyEvent } from "../../src/keys/watcher";
import { ADJUST_SCHEMA } from "../../src/schemas/adjust";
import { registerFlowNode } from "../common/runtime/flow-node";
import { placeOf } from "./place";

export default function (RED: NodeAPI): void {
  registerFlowNode(RED, "led1628-adjust", {
    schema: ADJUST_SCHEMA,
    state: DIAL_STATE,
    withDevice(device, { node, settings, slot, updateStatus }) {
      const { up, down, selectKey } = findDialKeys(device.panel, settings);
      const dial = makeDial(settings, device.settings.timeZone);
      const warn = (text: string): void => node.warn(text);
      const view = new DialView(dial, settings, device.display, node.id, warn);
      const warnOfComma = commaWarner("number", warn);
      takeOver(slot.value, dial, settings);

      const store = (cause?: "key"): void => {
        Object.assign(slot.value, { value: dial.value, isChanged: true });
        slot.save(cause);
      };
      /** Returns true if the value changed. */
      const step = (direction: Direction, heldMs = 0, cause?: "key"): boolean => {
        const before = dial.value;
        dial.step(direction, heldMs);
        view.show();
        if (dial.value !== before) store(cause);
        return dial.value !== before;
      };
      const hear = ({ key }: KeyEvent): void => {
        if (step(key.name === up ? 1 : -1, key.heldMs, "key")) node.send({ payload: dial.value, key });
        updateStatus();
      };
      const keys = down ? [up, down] : [up];
      const stopKeys = selectKey
        ? device.menus.add({
            selectKey,
            keys,
            hear,
            place: () => placeOf(RED, node),
            select: (isSelected) => view.select(isSelected),
          })
        : device.keys.watch(hear, { keys, events: ["press", "repeat"] }).stop;
      let cancelSend: (() => void) | undefined;

      return {
        describe: () => `${dial.value} ${dial.writeOptions.unit ?? ""}`.trim(),
        input(msg) {
          const direction = directionOf(msg.payload, dial);
          if (direction) return step(direction) && { ...msg, payload: dial.value };
          const before = dial.value;
          const clamped = dial.set(msg.payload);
          store();
          if (typeof dial.value === "number") warnOfComma(msg.payload);
          if (dial.value !== before) view.refresh();
          return clamped && { payload: dial.value };
        },
        start(sendDelayMs) {
          if (!settings.duration) view.show();
          // The value as it is by then, since a key's newer one may have gone out before the broker had connected.
          const send = (): void => node.send({ payload: dial.value, restored: true });
          cancelSend = sendWhenDue(slot.value, sendDelayMs, send);
        },
        close() {
          cancelSend?.();
          stopKeys();
        },
      };
    },
  });
}
