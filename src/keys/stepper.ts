import { foldName, isRecord } from "../input";
import { KEY_EVENTS } from "./options";

/** Reads key-read's messages as steps, one for each press and repeat, whichever events that node reports. */
export class KeyStepper {
  private readonly reportsPresses = new Set<string>();

  /** The number of steps, negative for down. Undefined if the message is no key event. */
  stepsOf({ key, payload }: { key?: unknown; payload?: unknown }): number | undefined {
    if (!isRecord(key) || typeof key.name !== "string" || !KEY_EVENTS.some((event) => event === payload))
      return undefined;
    const name = foldName(key.name);
    const direction = name === "up" ? 1 : name === "down" ? -1 : 0;
    if (!direction) return 0;
    if (payload === "press") this.reportsPresses.add(name);
    if (payload === "press" || payload === "repeat") return direction;
    if (this.reportsPresses.has(name)) return 0;
    return payload === "click" ? direction : payload === "double" ? 2 * direction : 0;
  }
}
