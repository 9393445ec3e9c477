import type { NodeAPI } from "node-red";
import { keyId } from "../../src/chip/keys";
import { commaWarner } from "../../src/format/comma";
import type { Write } from "../../src/format/write";
import { WRITE_DEFAULTS } from "../../src/format/write-options";
import { Dial, keptValue } from "../../src/keys/dial";
import { ADJUST_SCHEMA } from "../../src/schemas/adjust";
import { registerFlowNode } from "../common/runtime/flow-node";

export default function (RED: NodeAPI): void {
  registerFlowNode(RED, "led1628-adjust", {
    schema: ADJUST_SCHEMA,
    withDevice(device, { node, settings, memory, remembered, updateStatus }) {
      const { up, down, unit, duration, initial } = settings;
      const [upKey, downKey] = [up, down].map((name) => device.panel.findKey(name));
      if (keyId(upKey!) === keyId(downKey!))
        throw new Error(`up and down are both the key ${keyId(upKey!)}; each needs its own`);
      const upName = device.panel.keyName(upKey!);

      const restored = memory.started ? undefined : keptValue(remembered.get(), settings);
      const dial = new Dial(settings, restored ?? keptValue(memory.entry, settings));
      const store = (remember = true): void => {
        const entry = (memory.entry = { value: dial.value, initial });
        remembered.set(remember ? entry : undefined);
      };
      // A value that nobody has changed is not worth a message after a restart.
      store(dial.value !== (initial ?? settings.min) || keptValue(remembered.get(), settings) !== undefined);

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
        const keepsDecimals = withUnit.drawn!.content.label.startsWith(bare.drawn!.content.label);
        // The status already tells of a fault.
        device.display.show(keepsDecimals ? withUnit : bare, node.id).catch(() => {});
      };
      const keys = device.keys.watch(
        ({ key }) => {
          const moved = dial.step(key.name === upName ? 1 : -1);
          show();
          updateStatus();
          if (!moved) return;
          store();
          remembered.saveAfterKey();
          node.send({ payload: dial.value, key });
        },
        { keys: [up, down], events: ["press", "repeat"] },
      );
      let sendTimer: NodeJS.Timeout | undefined;
      // The value as it is by then, since a key's newer one may have gone out before the broker had connected.
      const sendRestored = (): void => {
        memory.sendsAt = undefined;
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
          if (dial.value !== before && device.display.labelOf(node.id)) show();
          return clamped && { payload: dial.value };
        },
        start(sendDelayMs) {
          memory.started = true;
          if (restored !== undefined || dial.startedClamped)
            memory.sendsAt ??= performance.now() + sendDelayMs;
          if (memory.sendsAt === undefined) return;
          const waitMs = (memory.sendsAt as number) - performance.now();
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
