import type { NodeAPI } from "node-red";
import { fieldOf } from "../../src/display/write";
import { WRITE_SCHEMA } from "../../src/display/write-options";
import { toFlag } from "../../src/settings";
import { registerFlowNode } from "../common/runtime/flow-node";
import { shorten } from "../common/runtime/status";

export = function (RED: NodeAPI): void {
  registerFlowNode(RED, "led1628-display-write", {
    schema: WRITE_SCHEMA,
    withDevice(device, { node, settings: options }) {
      if (device.panel.digits.length) fieldOf(device.panel, options);
      let lastWarning: string | undefined;
      return {
        describe: () => shorten(device.labelOf(node.id)),
        async input(msg) {
          const { payload, reset } = msg as { payload?: unknown; reset?: unknown };
          // As in Node-RED's own nodes, any value resets, but a plain "no" does not.
          const resets = reset !== undefined && reset !== null && toFlag(reset) !== false;
          // An Inject node's empty payload must not begin a blank overlay.
          const bare = resets && (payload === undefined || payload === null || payload === "");
          const write = bare ? { options, indicators: [] } : device.prepare(payload, options);
          // A sensor that repeats itself every second must not fill the log.
          const warning = write.drawn?.content.warning;
          if (warning && warning !== lastWarning) node.warn(warning);
          lastWarning = warning;
          return (await device.show({ ...write, resets }, node.id)) && msg;
        },
      };
    },
  });
};
