/** What was announced, as the state file has it. It stands in for the retained payload if the broker loses that. */
import { isList, isRecord } from "../input";
import { type Components, componentsOf, entitiesIn, isComponentId, isRemoval } from "./discovery";
import type { Part } from "./entity-ids";
import type { Topics } from "./topics";

export interface IdRecord {
  /** The discovery topic that these were announced on. */
  readonly topic: string;
  readonly entities: Part[];
  /** The components whose removal Home Assistant may have missed. */
  readonly removed: Pick<Part, "id" | "platform">[];
}

export function recordOf(topics: Topics, announced: Components): IdRecord {
  const entities = entitiesIn(announced);
  const implied = componentsOf(topics, entities);
  const removed = Object.entries(announced).filter(([id, one]) => isRemoval(one) || !(id in implied));
  return { topic: topics.config, entities, removed: removed.map(([id, { platform }]) => ({ id, platform })) };
}

/** The members of a list that have an id, and these properties as text. */
function wellFormed<Name extends keyof Part>(list: unknown, names: Name[]): Pick<Part, Name | "id">[] {
  return (isList(list) ? list : []).filter(
    (one): one is Pick<Part, Name | "id"> =>
      isRecord(one) && isComponentId(one.id) && names.every((name) => typeof one[name] === "string"),
  );
}

/** `entry` is whatever the state file has. Undefined if it is no record. */
export function readRecord(entry: unknown): IdRecord | undefined {
  if (!isRecord(entry) || typeof entry.topic !== "string") return undefined;
  return {
    topic: entry.topic,
    entities: wellFormed(entry.entities, ["platform", "name", "position"]),
    removed: wellFormed(entry.removed, ["platform"]),
  };
}

/** The components that a record stands for. One from other topics is another panel's, and stands for none. */
export function announcedIn(record: IdRecord | undefined, topics: Topics): Components {
  if (record?.topic !== topics.config) return {};
  const removals = record.removed.map(({ id, platform }) => [id, { platform }] as const);
  return { ...componentsOf(topics, record.entities), ...Object.fromEntries(removals) };
}
