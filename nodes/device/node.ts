import type { NodeAPI, NodeDef } from "node-red";
import { Device, type DeviceOptions } from "../../src/device/device";
import { messageOf } from "../../src/input";
import { Admin } from "../common/admin/routes";
import type { DeviceNode } from "../common/runtime/device-node";
import { logHealth } from "../common/runtime/health-log";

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
