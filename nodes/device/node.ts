import type { Node, NodeAPI, NodeDef } from "node-red";
import { Device, type DeviceOptions } from "../../src/device";
import { messageOf } from "../../src/input";
import { Admin } from "../admin/routes";
import type { DeviceNode } from "../runtime/device-node";

/** Logs each cause once an outage, however many retries meet it. */
function logHealth(node: Node, device: Device): void {
  const logged = new Set<string>();
  const check = (): void => {
    const { state, detail } = device.health;
    if (state === "ok" && logged.size) {
      logged.clear();
      node.log("The fault has cleared");
    } else if ((state === "fault" || state === "unplugged") && !logged.has(detail)) {
      logged.add(detail);
      if (state === "fault") node.error(detail);
      else node.warn(detail);
    }
  };
  device.on("change", check);
  check();
}

export = function (RED: NodeAPI): void {
  const admin = new Admin(RED);

  RED.nodes.registerType("led1628-device", function (this: DeviceNode, config: NodeDef & DeviceOptions) {
    RED.nodes.createNode(this, config);
    this.options = { ...config, name: String(config.name || config.id) };
    try {
      this.device = new Device(this.options);
      logHealth(this, this.device);
    } catch (error) {
      this.problem = messageOf(error);
      this.error(this.problem);
    }
    admin.add(this);
    this.on("close", () => {
      admin.remove(this);
      this.device?.close();
    });
  });
};
