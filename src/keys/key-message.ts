/** key-read's messages, as the nodes behind it read them. */
import { isRecord } from "../input";
import { KEY_EVENTS, type KeyEventName } from "../schemas/key-read";

export interface KeyMessage {
  readonly name: string;
  readonly event: KeyEventName;
  readonly heldMs: number;
  /** The same for all events of one press. A flow's own message may have none. */
  readonly pressId?: number;
}

/** Undefined if the message is no key event. */
export function keyMessageOf({ key, payload, pressId }: Record<string, unknown>): KeyMessage | undefined {
  const event = KEY_EVENTS.find((known) => known === payload);
  if (!event || !isRecord(key) || typeof key.name !== "string") return undefined;
  return {
    name: key.name,
    event,
    heldMs: typeof key.heldMs === "number" ? key.heldMs : 0,
    pressId: typeof pressId === "number" ? pressId : undefined,
  };
}

/** One press can give several events, such as `release` and `click`, and must count once. */
export class HandledPresses {
  /** Each key's last two, since a click that waits for a double can come after the next press. */
  private readonly lastIds = new Map<string, number[]>();

  /** Returns false if that press has been handled already. */
  add({ name, pressId }: KeyMessage): boolean {
    if (pressId === undefined) return true;
    const ids = this.lastIds.get(name) ?? [];
    if (ids.includes(pressId)) return false;
    this.lastIds.set(name, [...ids.slice(-1), pressId]);
    return true;
  }
}
