import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { NodeAPI } from "node-red";

/** A container has no machine id, so Node-RED's own stands in. */
function machineIdOf(RED: NodeAPI): string {
  const sources = [
    () => readFileSync("/etc/machine-id", "utf8").trim(),
    () => (RED.settings as unknown as { get(name: string): string }).get("instanceId"),
  ];
  for (const source of sources) {
    try {
      const id = source();
      if (id) return id;
    } catch {
      // This source is missing here, so try the next.
    }
  }
  return "";
}

/** The default panel id. It includes the machine's id, because an example gives its device the same id on every Pi. */
export const panelIdOf = (RED: NodeAPI, deviceId: string): string =>
  `led1628_${createHash("sha256")
    .update(`led1628 ${machineIdOf(RED)} ${deviceId}`)
    .digest("hex")
    .slice(0, 12)}`;
