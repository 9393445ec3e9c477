/** What a node keeps: one typed value, for a stated time. */
import type { StateFile } from "./state-file";

/** Time for a message to get out of the process, before the file forgets it. */
const SENDING_MS = 300;

interface OverDeploys<T> {
  /** Until the node is removed or disabled, or Node-RED ends. */
  readonly lifetime: "deploys";
  create(): T;
}

interface OverRestarts<T> {
  /** Over a restart too, if the device has `remember`. */
  readonly lifetime: "restarts";
  /** `entry` is whatever the state file has, and must be checked. */
  create(entry: unknown): T;
  /** Undefined if nothing is worth remembering. */
  toEntry(value: T, isClockConfirmed: boolean): object | undefined;
}

export type StateType<T> = (OverDeploys<T> | OverRestarts<T>) & {
  /** For a node with several pages: the owner of each, as "<node id>/<page>". They go with the node. */
  owners?(value: T): Iterable<string>;
};

/** What a slot must know of its node's device. */
export interface SlotHost {
  /** Undefined while a wrong setting leaves that open. */
  readonly remembers: boolean | undefined;
  readonly isClockConfirmed: boolean;
}

export class Slot<T> {
  private kept?: { value: T };

  constructor(
    readonly type: StateType<T>,
    private readonly id: string,
    private readonly file: StateFile | undefined,
    private readonly host: () => SlotHost | undefined,
  ) {}

  /** Made at its first use, when the node's device is known. */
  get value(): T {
    this.kept ??= {
      value: this.type.create(this.host()?.remembers === false ? undefined : this.file?.get(this.id)),
    };
    return this.kept.value;
  }

  get owners(): Iterable<string> {
    return (this.kept && this.type.owners?.(this.kept.value)) ?? [];
  }

  /**
   * Brings the state file up to date. A change by a `key`, or a timer's `stop`, never waits as a flood does. Once
   * a message has been `sent`, the file is written in a moment, so that a power cut does not repeat it.
   */
  save(cause?: "key" | "stop" | "sent"): void {
    const { type, kept, file } = this;
    const host = this.host();
    if (!file || !host?.remembers) return;
    if (kept && type.lifetime === "restarts")
      file.set(this.id, type.toEntry(kept.value, host.isClockConfirmed));
    if (cause) file.saveWithin(cause === "sent" ? SENDING_MS : undefined);
  }
}
