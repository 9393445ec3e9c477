import type { Node } from "node-red";
import type { Device } from "../../../src/device/device";

/** A fault that returns sooner than this is the same outage, as with a loose wire. */
const SETTLED_MS = 60_000;

/** Logs each cause once an outage, however many retries meet it. */
export function logHealth(node: () => Node, device: Device): void {
  const logged = new Set<string>();
  let clearedAt: number | undefined;
  let recoveryIsNews: "fault" | "unplugged" | undefined;
  let warned = "";
  const check = (): void => {
    const { state, detail } = device.health;
    if (state === "waiting") return;
    if (state === "ok") {
      clearedAt ??= performance.now();
      if (detail && detail !== warned) {
        warned = detail;
        node().warn(detail);
      }
      // The health also turns `ok` when the chip is no longer asked, and that is no recovery.
      if (recoveryIsNews === "unplugged" && !device.driver.expectsAnswer) return;
      if (recoveryIsNews) node().log("The fault has cleared");
      recoveryIsNews = undefined;
      return;
    }
    if (clearedAt !== undefined && performance.now() - clearedAt > SETTLED_MS) logged.clear();
    clearedAt = undefined;
    if (logged.has(detail)) return;
    logged.add(detail);
    recoveryIsNews = state;
    if (state === "fault") node().error(detail);
    else node().warn(detail);
  };
  device.on("change", check);
}
