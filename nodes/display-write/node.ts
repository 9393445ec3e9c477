import type { NodeAPI } from "node-red";
import type { Device } from "../../src/device/device";
import { fieldOf } from "../../src/display/write";
import { WRITE_SCHEMA } from "../../src/display/write-options";
import { readSettings } from "../../src/settings";
import { registerFlowNode } from "../common/runtime/flow-node";
import { shorten } from "../common/runtime/status";

export = function (RED: NodeAPI): void {
  // A deploy that restarts a node unchanged leaves its digits lit. If it changed, they may no longer be its own.
  const lastRuns = new Map<string, { device: Device; settings: string }>();

  registerFlowNode(RED, "led1628-display-write", ({ node, config, device }) => {
    const options = readSettings(WRITE_SCHEMA, config);
    const width = device.panel.digits.length && fieldOf(device.panel, options).length;
    const settings = JSON.stringify(options);
    const last = lastRuns.get(node.id);
    if (last && (last.device !== device || last.settings !== settings))
      last.device.withdraw(node.id, "erase");
    lastRuns.set(node.id, { device, settings });

    let lastWarning: string | undefined;
    return {
      describe() {
        const label = device.label(options.start - 1, width);
        return label && `"${shorten(label)}"`;
      },
      async input(msg) {
        const write = device.prepare(msg.payload, options);
        // A sensor that repeats itself every second must not fill the log.
        const warning = write.content?.warning;
        if (warning && warning !== lastWarning) node.warn(warning);
        lastWarning = warning;
        return (await device.show(write, node.id)) && msg;
      },
      close(removed) {
        device.withdraw(node.id, removed ? "erase" : "settle");
        if (removed) lastRuns.delete(node.id);
      },
    };
  });
};
