import type { Panel } from "../board/panel";
import { foldName, quote } from "../input";
import { HandledPresses, keyMessageOf } from "./key-message";

/** The name that a key's events carry, as "ok" for "KS1-K2". Undefined if the panel has no such key. */
function nameOnPanel(panel: Panel, name: string): string | undefined {
  try {
    return panel.keyName(panel.findKey(name));
  } catch {
    return undefined;
  }
}

/** Reads key-read's messages as steps, one for each press and repeat, whichever events that node reports. */
export class KeyStepper {
  private readonly handled = new HandledPresses();
  private readonly directions: Map<string, number>;
  private readonly problem?: string;

  /** The messages may come from another panel, so keys that this one lacks are no fault until others arrive. */
  constructor(panel: Panel, up: string, down: string) {
    const [upName, downName] = [nameOnPanel(panel, up), nameOnPanel(panel, down)];
    this.directions = new Map([
      [foldName(downName ?? down), -1],
      [foldName(upName ?? up), 1],
    ]);
    if (!upName && !downName)
      this.problem = `Pick this node's up and down keys: the panel has neither ${quote(up)} nor ${quote(down)}`;
  }

  /** The number of steps, negative for down. Undefined if the message is no key event. */
  stepsOf(msg: Record<string, unknown>): number | undefined {
    const press = keyMessageOf(msg);
    if (!press) return undefined;
    const { event } = press;
    const direction = this.directions.get(foldName(press.name));
    if (!direction && this.problem) throw new Error(this.problem);
    if (!direction || event === "release" || event === "long") return 0;
    if (event === "repeat") return direction;
    if (!this.handled.add(press)) return 0;
    return event === "double" ? 2 * direction : direction;
  }
}
