import { isRecord } from "../input";
import { HandledPresses, keyMessageOf } from "./key-message";
import { KEY_SCHEMA } from "../schemas/key-read";

/** Reads key-read's messages as one click or long press for each press, whichever events that node reports. */
export class ClickReader {
  private readonly handled = new HandledPresses();
  /** The keys whose last event was `press`. */
  private readonly down = new Set<string>();
  /** An adjust node names the key that changed its value. That key has its job already. */
  private readonly adjustKeys = new Set<string>();

  /** Undefined if the message is no key event; `none` if it is one that means nothing here. */
  read(msg: Record<string, unknown>): "click" | "long" | "none" | undefined {
    const press = keyMessageOf(msg);
    if (!press) {
      if (isRecord(msg.key) && typeof msg.key.name === "string") this.adjustKeys.add(msg.key.name);
      return undefined;
    }
    const { name, event, heldMs } = press;
    if (this.adjustKeys.has(name)) return "none";
    if (event === "press" && this.down.has(name))
      throw new Error("Select the events click and long in key-read");
    if (event === "press") this.down.add(name);
    else this.down.delete(name);
    if (event === "press" || event === "double" || !this.handled.add(press)) return "none";
    if (event === "release") return heldMs >= KEY_SCHEMA.longMs.fallback ? "long" : "click";
    return event === "click" ? "click" : "long";
  }

  /** After a deploy, any node may have other keys or events. */
  forgetKeys(): void {
    this.down.clear();
    this.adjustKeys.clear();
  }
}
