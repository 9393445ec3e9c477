/** The discovery payloads that take Home Assistant from the components that it had to those that the panel has. */
import { type Component, type Components, entityOf, isEntity, isRemoval } from "./discovery";
import { type MqttMessage, retained, type Topics } from "./topics";
import { formerTriggerIdsOf, TRIGGER } from "./triggers";

/** Home Assistant skips the rest of a payload at the first component that it is still busy with, so it gets time. */
export const STEP_MS = 1500;

const select = (components: Components, test: (one: Component, id: string) => boolean): Components =>
  Object.fromEntries(Object.entries(components).filter(([id, one]) => test(one, id)));

const convert = (components: Components, to: (one: Component, id: string) => Component): Components =>
  Object.fromEntries(Object.entries(components).map(([id, one]) => [id, to(one, id)]));

const isEmpty = (components: Components): boolean => !Object.keys(components).length;

/**
 * With no record of an earlier payload, Home Assistant may still have 0.3.0's triggers. It refuses the new ones until
 * those have gone, so the payload that removes them is followed by a second.
 */
function firstSteps(wanted: Components, homeAssistantOnline: boolean): Components[] {
  const keys = Object.keys(select(wanted, ({ platform }) => platform === "event"));
  if (!keys.length) return [wanted];
  const removals = keys.flatMap(formerTriggerIdsOf).map((id) => [id, { platform: TRIGGER }] as const);
  const first = { ...Object.fromEntries(removals), ...wanted };
  return [first, homeAssistantOnline ? wanted : first];
}

/**
 * The components of each payload to publish, `STEP_MS` apart.
 *
 * Old components go before new ones come. Otherwise a new entity with the same name would get `_2`, and a trigger
 * with a new id would be refused as a duplicate.
 *
 * Home Assistant only removes an entity that it has discovered since its own start. So a removal stays in the
 * payload until Home Assistant is known to be online, and the entity is then announced and removed once more.
 */
export function announcementSteps(
  topics: Topics,
  earlier: Components,
  wanted: Components,
  homeAssistantOnline: boolean,
): Components[] {
  if (isEmpty(earlier)) return firstSteps(wanted, homeAssistantOnline);
  const gone = select(earlier, (_, id) => !(id in wanted));
  const kept = select(wanted, (_, id) => id in earlier && !isRemoval(earlier[id]!));
  const removals = convert(gone, ({ platform }) => ({ platform }));
  const ghosts = select(gone, (one) => homeAssistantOnline && isRemoval(one) && isEntity(one));
  const steps: Components[] = [];
  if (!isEmpty(ghosts)) {
    const revived = convert(ghosts, ({ platform }, id) => entityOf(topics, id, platform, "Removed"));
    steps.push({ ...gone, ...revived, ...kept });
  }
  if (steps.length || !Object.values(gone).every(isRemoval)) steps.push({ ...removals, ...kept });
  return [...steps, homeAssistantOnline ? wanted : { ...removals, ...wanted }];
}

/** The messages that clear these components' retained states from the broker. */
export const clearStates = (topics: Topics, components: Components): MqttMessage[] =>
  Object.keys(select(components, ({ platform }) => ["text", "switch", "light"].includes(platform))).map(
    (id) => retained(topics.state(id), ""),
  );

/** The messages that remove a panel from Home Assistant, and its retained topics from the broker. */
export const removalMessages = (topics: Topics, components: Components): MqttMessage[] => [
  ...[topics.config, topics.availability, topics.state("level")].map((topic) => retained(topic, "")),
  ...clearStates(topics, components),
];
