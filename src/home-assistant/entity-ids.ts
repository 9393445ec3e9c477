/** The keys, icons and pages that become entities, and the ids that they keep when the wiring changes. */
import type { Panel } from "../board/panel";
import { type Key, keyId } from "../chip/keys";
import { foldName } from "../input";

export interface Part {
  /** The entity's platform in Home Assistant: `switch` for an icon, `event` for a key, `text` for a page. */
  readonly platform: string;
  readonly name: string;
  /** Where it is wired now, such as `key_ks1_k1`. For a page, its place in the list. */
  readonly position: string;
  /** Its id in topics and unique ids: the position that it had when it was first announced. */
  readonly id: string;
}

export const keyPosition = (key: Key): string => `key_${keyId(key).toLowerCase().replace(/\W/g, "_")}`;

function unusedId(wanted: string, taken: ReadonlySet<string> | ReadonlyMap<string, unknown>): string {
  return taken.has(wanted) ? unusedId(`${wanted}_`, taken) : wanted;
}

/** A panel's parts, with the ids of a first announcement. */
export function partsOf({ indicators, keys }: Panel, pageLabels: readonly string[]): Part[] {
  const parts = new Map<string, Part>();
  const add = (platform: string, name: string, position: string): void => {
    if (!parts.has(position)) parts.set(position, { platform, name, position, id: position });
  };
  for (const { name, leds } of indicators)
    add("switch", name, unusedId(`icon_${leds[0]?.join("_") ?? "none"}`, parts));
  for (const [name, key] of keys) add("event", name, keyPosition(key));
  pageLabels.forEach((label, index) => add("text", label, `page_${index + 1}`));
  return [...parts.values()];
}

/** Gives each part the id of the earlier part with its name, or else with its position, or else keeps its own if that is free. */
export function keepIds(parts: readonly Part[], earlier: readonly Part[]): Part[] {
  const ids = new Map<Part, string>();
  const unmatched = new Set(earlier);
  for (const property of ["name", "position"] as const) {
    const keyOf = (part: Part): string => `${part.platform} ${foldName(part[property])}`;
    // Reversed, so that the first of two with one key is the one that stays.
    const candidates = new Map([...unmatched].reverse().map((old) => [keyOf(old), old]));
    for (const part of parts.filter((one) => !ids.has(one))) {
      const match = candidates.get(keyOf(part));
      if (!match || !unmatched.has(match)) continue;
      ids.set(part, match.id);
      unmatched.delete(match);
    }
  }
  // A new part must not inherit the automations of a removed one, so unmatched ids count as taken too.
  const taken = new Set(earlier.map(({ id }) => id));
  return parts.map((part) => {
    const id = ids.get(part) ?? unusedId(part.id, taken);
    taken.add(id);
    return { ...part, id };
  });
}
