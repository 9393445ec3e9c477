import type { Node, NodeAPI, NodeDef } from "node-red";
import type { DeviceOptions } from "../../src/device/device";
import { addRoutes } from "../common/admin/routes";
import { startRegistry } from "../common/runtime/registry";

/** Each instance of a subflow has a device of its own, under the one name. */
function titleOf(RED: NodeAPI, node: Node & { _alias?: string }): string {
  const name = String(node.name ?? "");
  if (!node._alias) return name;
  const instance = RED.util.evaluateNodeProperty("NR_SUBFLOW_NAME", "env", node, {}) as string | undefined;
  return [name, instance || node.z].filter(Boolean).join(" in ");
}

export = function (RED: NodeAPI): void {
  const registry = startRegistry(RED);
  addRoutes(RED, registry);

  RED.nodes.registerType("led1628-device", function (this: Node, config: NodeDef & DeviceOptions) {
    RED.nodes.createNode(this, config);
    const host = registry.addDevice(this, titleOf(RED, this), config);
    Object.defineProperty(this, "device", { get: () => host.device });
  });
};
