import type { Node } from "node-red";
import type { Device } from "../../../src/device/device";
import { messageOf } from "../../../src/input";

/** Lets a key step through the node's pages. A wrong key only warns, since the pages turn without it. */
export function watchPageKey(device: Device, node: Node, key: string): (() => void) | undefined {
  try {
    if (key) return device.pageKeys.add(key, node.id);
  } catch (error) {
    node.warn(`pageKey: ${messageOf(error)}`);
  }
  return undefined;
}
