import type { Node } from "node-red";
import type { Device, DeviceOptions } from "../../../src/device/device";

/** The config node, as other nodes and the admin routes see it. It has either a device or a problem. */
export interface DeviceNode extends Node {
  options: DeviceOptions;
  device?: Device;
  /** What is wrong with its settings. */
  problem?: string;
}
