import type { NodeAPI } from "node-red";
import { keyId } from "../../src/chip/keys";
import { commaWarner } from "../../src/format/comma";
import type { Write } from "../../src/format/write";
import { WRITE_DEFAULTS } from "../../src/format/write-options";
import { Dial, restoredDial, storedDial } from "../../src/keys/dial";
import { ADJUST_SCHEMA } from "../../src/schemas/adjust";
import { registerFlowNode } from "../common/runtime/flow-node";

export default function (RED: NodeAPI): void {
  registerFlowNode(RED, "led1628-adjust", {
    schema: ADJUST_SCHEMA,
    state: { lifetime: "restarts", create: restoredDial, toEntry: storedDial },
    withDevice(device, { node, settings, slot, updateStatus }) {
      const { up, down, unit, duration, initial } = settings;
      const [upKey, downKey] = [up, down].map((name) => device.panel.findKey(name));
      if (keyId(upKey!) === keyId(downKey!))
        throw new Error(`up and down are both the key ${keyId(upKey!)}; each needs its own`);
      const upName = device.panel.keyName(upKey!);

      const state = slot.value;
      if (state.initial !== initial)
        Object.assign(state, { value: undefined, isChanged: false, isUnsent: false });
      const dial = new Dial(settings, state.value);
      Object.assign(state, { value: dial.value, initial });
      state.isChanged ||= dial.value !== (initial ?? settings.min);
      state.isUnsent ||= dial.startedClamped;
      const store = (cause?: "key"): void => {
        Object.assign(state, { value: dial.value, isChanged: true });
        slot.save(cause);
      };

      const warnOfComma = commaWarner("number", (text) => node.warn(text));
      const draw = (shownUnit: string): Write =>
        device.display.prepare(dial.value, {
          ...WRITE_DEFAULTS,
          unit: shownUnit,
          duration,
          decimals: dial.places,
        });
      const show = (): void => {
        if (!device.panel.digits.length) return;
        const [withUnit, bare] = [draw(unit), draw("")];
        // The unit must not take the place of a decimal, or a step would not be seen.
        const keepsDecimals = withUnit.drawn!.content.caption.startsWith(bare.drawn!.content.caption);
        // The status already tells of a fault.
        device.display.show(keepsDecimals ? withUnit : bare, node.id).catch(() => {});
      };
      const keys = device.keys.watch(
        ({ key }) => {
          const moved = dial.step(key.name === upName ? 1 : -1);
          show();
          updateStatus();
          if (!moved) return;
          store("key");
          node.send({ payload: dial.value, key });
        },
        { keys: [up, down], events: ["press", "repeat"] },
      );
      let sendTimer: NodeJS.Timeout | undefined;
      // The value as it is by then, since a key's newer one may have gone out before the broker had connected.
      const sendRestored = (): void => {
        Object.assign(state, { isUnsent: false, sendsAt: undefined });
        node.send({ payload: dial.value, restored: true });
      };
      return {
        describe: () => `${dial.value} ${unit}`.trim(),
        input({ payload }) {
          const before = dial.value;
          const clamped = dial.set(payload);
          store();
          warnOfComma(payload);
          // An overlay that is still up must not show the value before.
          if (dial.value !== before && device.display.captionOf(node.id)) show();
          return clamped && { payload: dial.value };
        },
        start(sendDelayMs) {
          if (!state.isUnsent) return;
          state.sendsAt ??= performance.now() + sendDelayMs;
          const waitMs = state.sendsAt - performance.now();
          if (waitMs > 0) sendTimer = setTimeout(sendRestored, waitMs);
          else sendRestored();
        },
        close() {
          clearTimeout(sendTimer);
          keys.stop();
        },
      };
    },
  });
}
