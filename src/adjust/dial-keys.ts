/** What steps a dial: the panel's keys, and the words "up" and "down". */
import type { Panel } from "../board/panel";
import { keyId } from "../chip/keys";
import { toText } from "../format/payload";
import { foldName } from "../input";
import { type AdjustSettings, NO_KEY } from "../schemas/adjust";
import type { Dial, Direction } from "./dial";

/** Each by the name that its events carry. */
interface DialKeys {
  readonly up: string;
  readonly down?: string;
  readonly selectKey?: string;
}

/** Throws if the panel lacks a key, or if one key has two jobs. */
export function findDialKeys(panel: Panel, { up, down, selectKey }: AdjustSettings): DialKeys {
  const jobs = new Map<string, string>();
  const find = (job: string, name: string): string => {
    const key = panel.findKey(name);
    const id = keyId(key);
    if (jobs.has(id))
      throw new Error(`${jobs.get(id)} and ${job} are both the key ${id}; each needs its own`);
    jobs.set(id, job);
    return panel.keyName(key);
  };
  // A wiring may have given a real key that name.
  const hasDown = foldName(down) !== NO_KEY || [...panel.keys.keys()].map(foldName).includes(NO_KEY);
  return {
    up: find("up", up),
    down: hasDown ? find("down", down) : undefined,
    selectKey: selectKey ? find("selectKey", selectKey) : undefined,
  };
}

/** Undefined for a payload that asks for no step. */
export function directionOf(payload: unknown, dial: Dial): Direction | undefined {
  const word = toText(payload)?.toLowerCase();
  if ((word !== "up" && word !== "down") || dial.offers?.(payload)) return undefined;
  return word === "up" ? 1 : -1;
}
