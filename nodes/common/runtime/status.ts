import type { Node, NodeStatus } from "node-red";
import type { DeviceParts } from "../../../src/device/parts";

const WINDOW_MS = 500;
const UPDATES_A_WINDOW = 8;
const LONGEST_TEXT = 34;
const LONGEST_ERROR = 60;

export const shorten = (text: string, length = LONGEST_TEXT): string =>
  text.length > length ? `${text.slice(0, length - 1)}…` : text;

export const errorStatus = (message: string): NodeStatus => ({
  fill: "red",
  shape: "ring",
  text: shorten(message, LONGEST_ERROR),
});

export function statusOf({ health, port }: DeviceParts, text: string, lastError?: string): NodeStatus {
  if (health.state !== "ok")
    return { fill: health.state === "waiting" ? "yellow" : "red", shape: "ring", text: health.summary };
  if (lastError !== undefined) return errorStatus(lastError);
  if (port.backend !== "emulator") return { fill: "green", shape: "dot", text: text || port.backend };
  return { fill: "blue", shape: "dot", text: `${text && `${text} · `}emulator (${port.reason})` };
}

/** A node's status. Each update goes to every open editor, so in a flood only a few and the last are sent. */
export class Status {
  private shown = "";
  private windowEndsAt = 0;
  private updates = 0;
  private timer?: NodeJS.Timeout;
  private paused = true;

  constructor(
    private readonly node: Node,
    private readonly current: () => NodeStatus,
  ) {}

  /** Status nodes hear nothing until all nodes have started, and a new one should hear of a fault that stands. */
  start(): void {
    this.paused = false;
    if (this.shown.startsWith("red")) this.shown = "";
    this.update();
  }

  readonly update = (): void => {
    if (this.timer || this.paused) return;
    const status = this.current();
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

  pause(): void {
    this.paused = true;
    clearTimeout(this.timer);
    this.timer = undefined;
  }
}
