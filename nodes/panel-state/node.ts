import type { NodeAPI } from "node-red";
import { stateWithoutDevice, StateWatcher } from "../../src/device/panel-state";
import { registerFlowNode } from "../common/runtime/flow-node";

export default function (RED: NodeAPI): void {
  registerFlowNode(RED, "led1628-panel-state", {
    schema: {},
    withDevice(device, { node }) {
      const watcher = new StateWatcher(device, (payload) => node.send({ payload }));
      return {
        input: (msg) => ({ ...msg, payload: watcher.state }),
        start: () => watcher.start(),
        close: () => watcher.stop(),
      };
    },
    withoutDevice: (problem, { node }) => ({
      input: (msg) => ({ ...msg, payload: stateWithoutDevice(problem) }),
      start: () => node.send({ payload: stateWithoutDevice(problem) }),
    }),
  });
}
