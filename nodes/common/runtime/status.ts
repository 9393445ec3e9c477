import type { Node, NodeStatus } from "node-red";
import type { Device } from "../../../src/device/device";

const WINDOW_MS = 500;
const UPDATES_A_WINDOW = 8;
const LONGEST_TEXT = 32;

export const shorten = (text: string, length = LONGEST_TEXT): string =>
  text.length > length ? `${text.slice(0, length - 1)}…` : text;

function statusOf({ health, port }: Device, text: string): NodeStatus {
  if (health.state !== "ok")
    return { fill: health.state === "waiting" ? "yellow" : "red", shape: "ring", text: health.summary };
  if (port.backend !== "emulator") return { fill: "green", shape: "dot", text: text || port.backend };
  return { fill: "blue", shape: "dot", text: `${text && `${text} · `}emulator (${port.reason})` };
}

/** A node's status. Each update goes to every open editor, so in a flood only a few and the last are sent. */
export class Status {
  private shown = "";
  private windowEndsAt = 0;
  private updates = 0;
  private timer?: NodeJS.Timeout;
  private closed = false;

  constructor(
    private readonly node: Node,
    private readonly device: Device,
    private readonly describe: () => string,
  ) {
    device.on("change", this.update);
    this.update();
  }

  readonly update = (): void => {
    if (this.timer || this.closed) return;
    const status = statusOf(this.device, this.describe());
    const summary = `${status.fill} ${status.text}`;
    if (summary === this.shown) return;
    const now = performance.now();
    if (now >= this.windowEndsAt) [this.windowEndsAt, this.updates] = [now + WINDOW_MS, 0];
    if (++this.updates > UPDATES_A_WINDOW) {
      this.timer = setTimeout(() => {
        this.timer = undefined;
        this.windowEndsAt = 0;
        this.update();
      }, this.windowEndsAt - now);
      return;
    }
    this.shown = summary;
    this.node.status(status);
  };

  close(): void {
    this.closed = true;
    clearTimeout(this.timer);
    this.device.off("change", this.update);
  }
}
