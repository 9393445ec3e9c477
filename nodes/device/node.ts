import type { Node, NodeAPI, NodeDef } from "node-red";
import { LibraryDevice } from "../../src/device/library-device";
import type { Device } from "../../src/device/device";
import type { DeviceOptions } from "../../src/schemas/device";
import { addRoutes } from "../common/admin/routes";
import { startRegistry } from "../common/runtime/registry";

/** Each instance of a subflow has a device of its own, under the one name. */
function titleOf(RED: NodeAPI, node: Node & { _alias?: string }): string {
  const name = String(node.name ?? "");
  if (!node._alias) return name;
  const instance = RED.util.evaluateNodeProperty("NR_SUBFLOW_NAME", "env", node, {}) as string | undefined;
  return [name, instance || node.z].filter(Boolean).join(" in ");
}

const facades = new WeakMap<Device, LibraryDevice>();

function facadeOf(device: Device): LibraryDevice {
  const facade = facades.get(device) ?? new LibraryDevice(device);
  facades.set(device, facade);
  return facade;
}

export default function (RED: NodeAPI): void {
  const registry = startRegistry(RED);
  addRoutes(RED, registry);

  RED.nodes.registerType("led1628-device", function (this: Node, config: NodeDef & DeviceOptions) {
    RED.nodes.createNode(this, config);
    const host = registry.addDevice(this, titleOf(RED, this), config);
    // Other packages' nodes reach the panel through this, with the library's interface.
    Object.defineProperty(this, "device", { get: () => host.device && facadeOf(host.device) });
  });
}
