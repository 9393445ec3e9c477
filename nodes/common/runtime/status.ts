import type { Node, NodeStatus } from "node-red";
import type { Device } from "../../../src/device/device";
import { RateLimiter } from "../../../src/rate-limiter";

const UPDATE_RATE = { runs: 8, windowMs: 500 };
const LONGEST_TEXT = 34;
const LONGEST_ERROR = 60;

export const shorten = (text: string, length = LONGEST_TEXT): string =>
  text.length > length ? `${text.slice(0, length - 1)}…` : text;

export const errorStatus = (message: string): NodeStatus => ({
  fill: "red",
  shape: "ring",
  text: shorten(message, LONGEST_ERROR),
});

export function statusOf({ health, port }: Device, text: string, lastError?: string): NodeStatus {
  if (health.state !== "ok")
    return { fill: health.state === "waiting" ? "yellow" : "red", shape: "ring", text: health.summary };
  if (lastError !== undefined) return errorStatus(lastError);
  if (port.backend !== "emulator") return { fill: "green", shape: "dot", text: text || port.backend };
  return { fill: "blue", shape: "dot", text: `${text && `${text} · `}emulator (${port.reason})` };
}

/** A node's status. Each update goes to every open editor, so in a flood only a few and the last are sent. */
export class Status {
  private shown = "";
  private readonly limiter = new RateLimiter(UPDATE_RATE, () => this.showIfNew());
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
    if (!this.paused) this.limiter.request();
  };

  pause(): void {
    this.paused = true;
    this.limiter.cancel();
  }

  private showIfNew(): boolean {
    const status = this.current();
    const summary = `${status.fill} ${status.text}`;
    if (summary === this.shown) return false;
    this.shown = summary;
    this.node.status(status);
    return true;
  }
}
