import type { NodeAPI } from "node-red";
import { keyId } from "../../src/chip/keys";
import { WRITE_SCHEMA } from "../../src/format/write-options";
import { ADJUST_SCHEMA, Dial } from "../../src/keys/dial";
import { readSettings } from "../../src/settings";
import { registerFlowNode } from "../common/runtime/flow-node";

export = function (RED: NodeAPI): void {
  registerFlowNode(RED, "led1628-adjust", {
    schema: ADJUST_SCHEMA,
    withDevice(device, { node, settings, memory, updateStatus }) {
      const { up, down, unit, duration } = settings;
      const [upId, downId] = [up, down].map((name) => keyId(device.panel.findKey(name)));
      if (upId === downId) throw new Error(`up and down are both the key ${upId}; each needs its own`);
      const dial = (memory.dial = new Dial(settings, memory.dial as Dial | undefined));
      const show = (): void => {
        if (!device.panel.digits.length) return;
        const options = readSettings(WRITE_SCHEMA, { unit, duration, decimals: dial.places });
        // The status already tells of a fault.
        device.display.show(device.display.prepare(dial.value, options), node.id).catch(() => {});
      };
      const keys = device.keys.watch(
        ({ key }) => {
          const moved = dial.step(keyId([key.ks, key.k]) === upId ? 1 : -1);
          show();
          updateStatus();
          if (moved) node.send({ payload: dial.value });
        },
        { keys: [up, down], events: ["press", "repeat"] },
      );
      return {
        describe: () => `${dial.value} ${unit}`.trim(),
        input({ payload }) {
          const before = dial.value;
          dial.set(payload);
          // A value that is on show must not stay behind.
          if (dial.value !== before && device.display.screen.labelOf(node.id)) show();
          return false;
        },
        close: keys.stop,
      };
    },
  });
};
