import { isRecord } from "../input";
import { KEY_EVENTS, KEY_SCHEMA } from "./options";

/** Reads key-read's messages as clicks and long presses, whichever events that node is set to report. */
export class ClickReader {
  /** A key that reports `release` has its clicks read from that, and its `click` would count twice. */
  private readonly reportsReleases = new Set<string>();
  private readonly lastEvents = new Map<string, unknown>();
  private readonly passedOver = new Set<string>();

  /** Undefined if the message is no key event; `none` if it is one that means nothing here. */
  read({ key, payload }: { key?: unknown; payload?: unknown }): "click" | "long" | "none" | undefined {
    if (!isRecord(key) || typeof key.name !== "string") return undefined;
    const { name, heldMs } = key;
    if (!KEY_EVENTS.some((event) => event === payload)) {
      // An adjust node names the key that changed its value. That key has its job already.
      this.passedOver.add(name);
      return undefined;
    }
    if (this.passedOver.has(name)) return "none";
    const last = this.lastEvents.get(name);
    this.lastEvents.set(name, payload);
    if (payload === "press" && last === "press")
      throw new Error("Select the events click and long in key-read");
    if (payload === "long") return "long";
    if (payload === "click") return this.reportsReleases.has(name) ? "none" : "click";
    if (payload !== "release") return "none";
    this.reportsReleases.add(name);
    if (last === "long") return "none";
    return last === "repeat" || Number(heldMs) >= KEY_SCHEMA.longMs.fallback ? "long" : "click";
  }
}
