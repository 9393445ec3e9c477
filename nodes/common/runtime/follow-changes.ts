import type { Device } from "../../../src/device/device";
import { RateLimiter } from "../../../src/rate-limiter";

/** Content changes are passed on at most this often, so that a write does not cost a look at every node's status. */
const CHANGE_RATE = { windowMs: 100 };

const listenersOf = new WeakMap<Device, Set<() => void>>();

function startFollowing(device: Device): Set<() => void> {
  const listeners = new Set<() => void>();
  const limiter = new RateLimiter(CHANGE_RATE, () => {
    for (const listener of listeners) listener();
  });
  device.driver.on("health", limiter.runNow);
  device.on("change", limiter.request);
  listenersOf.set(device, listeners);
  return listeners;
}

/** Calls `listener` at once when the device's health changes, and soon after any other change. Returns the function that ends it. */
export function followChanges(device: Device, listener: () => void): () => void {
  const listeners = listenersOf.get(device) ?? startFollowing(device);
  listeners.add(listener);
  return () => listeners.delete(listener);
}
