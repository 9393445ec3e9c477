import { foldName } from "../input";
import { HandledPresses, keyMessageOf } from "./key-message";

/** Reads key-read's messages as steps, one for each press and repeat, whichever events that node reports. */
export class KeyStepper {
  private readonly handled = new HandledPresses();

  /** The number of steps, negative for down. Undefined if the message is no key event. */
  stepsOf(msg: Record<string, unknown>): number | undefined {
    const press = keyMessageOf(msg);
    if (!press) return undefined;
    const { event } = press;
    const name = foldName(press.name);
    const direction = name === "up" ? 1 : name === "down" ? -1 : 0;
    if (!direction || event === "release" || event === "long") return 0;
    if (event === "repeat") return direction;
    if (!this.handled.add(press)) return 0;
    return event === "double" ? 2 * direction : direction;
  }
}
