import type { DeviceParts } from "../../../src/device/parts";

/** Content changes are passed on at most this often, so that a write does not cost a look at every node's status. */
const MERGE_MS = 100;

const listenersOf = new WeakMap<DeviceParts, Set<() => void>>();

function startFollowing(device: DeviceParts): Set<() => void> {
  const listeners = new Set<() => void>();
  let toldAt = -Infinity;
  let timer: NodeJS.Timeout | undefined;
  const tell = (): void => {
    clearTimeout(timer);
    [timer, toldAt] = [undefined, performance.now()];
    for (const listener of listeners) listener();
  };
  device.driver.on("health", tell);
  device.on("change", () => {
    if (timer) return;
    const waitMs = toldAt + MERGE_MS - performance.now();
    if (waitMs > 0) timer = setTimeout(tell, waitMs).unref();
    else tell();
  });
  listenersOf.set(device, listeners);
  return listeners;
}

/** Calls `listener` at once when the device's health changes, and soon after any other change. Returns the function that ends it. */
export function followChanges(device: DeviceParts, listener: () => void): () => void {
  const listeners = listenersOf.get(device) ?? startFollowing(device);
  listeners.add(listener);
  return () => listeners.delete(listener);
}
