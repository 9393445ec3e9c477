/** The discovery payload, written and read back. Users' names never go into a topic or a template. */
import { isRecord } from "../input";
import { BRIGHTEST } from "../screen/brightness";
import { ALERT } from "./alert";
import type { Part } from "./entity-ids";
import type { Topics } from "./topics";
import { GESTURES, TRIGGER, triggerIdOf, triggerOf } from "./triggers";

export const EVENT_TYPES: readonly string[] = ["click", "double", "long"];
/** Home Assistant's limit for a state. */
export const LONGEST_STATE = 255;
const ORIGIN = "@led1628/node-red";

/** An entity or a device trigger. Home Assistant ignores options that it does not know, such as the last two. */
export interface Component {
  readonly platform: string;
  readonly [option: string]: unknown;
  /** Where a part is wired, if its id no longer says so. */
  readonly led1628_position?: string;
  /** The panel corrects a false `offline` on its availability topic. Release 0.2.0 does not. */
  readonly led1628_corrects_offline?: true;
}
export type Components = Record<string, Component>;

/** Home Assistant removes a component when the payload names it with its platform alone. */
export const isRemoval = (component: Component): boolean => Object.keys(component).length === 1;
export const isEntity = ({ platform }: Component): boolean => platform !== TRIGGER;
export const isComponentId = (id: unknown): boolean => typeof id === "string" && /^[a-z]\w*$/.test(id);

export function entityOf(topics: Topics, id: string, platform: string, name: string): Component {
  const [command_topic, state_topic] = [topics.command(id), topics.state(id)];
  const options: Record<string, object> = {
    text: { command_topic, state_topic, min: 0, max: LONGEST_STATE },
    notify: { command_topic },
    switch: { command_topic, state_topic },
    event: { state_topic, event_types: EVENT_TYPES, device_class: "button" },
    light: {
      command_topic,
      state_topic,
      brightness_command_topic: topics.command("level"),
      brightness_state_topic: topics.state("level"),
      brightness_scale: BRIGHTEST,
      led1628_corrects_offline: true,
    },
  };
  return { platform, name, unique_id: `${topics.id}_${id}`, ...options[platform] };
}

/** The entities that do not depend on the wiring's names. Their ids have no `_`. */
export function fixedEntities(hasDigits: boolean): Part[] {
  const fixed = (id: string, platform: string, name: string): Part => ({ id, platform, name, position: id });
  const light = fixed("light", "light", "Brightness");
  if (!hasDigits) return [light];
  return [
    fixed("display", "text", "Display"),
    fixed("message", "notify", "Message"),
    fixed(ALERT.id, "notify", ALERT.name),
    light,
  ];
}

/** These entities, and their triggers. */
export function componentsOf(topics: Topics, entities: readonly Part[]): Components {
  const components: Components = {};
  const hasKeys = entities.some(({ platform }) => platform === "event");
  for (const { id, platform, name, position } of entities) {
    components[id] = {
      ...entityOf(topics, id, platform, name),
      ...(position !== id && { led1628_position: position }),
    };
    const addTrigger = (type: string): void => {
      components[triggerIdOf(type, name)] = triggerOf(topics, id, type, name);
    };
    if (platform === "event") GESTURES.forEach(addTrigger);
    if (id === ALERT.id && hasKeys) addTrigger(ALERT.triggerType);
  }
  return components;
}

/** The entities that `componentsOf` made these components from. */
export const entitiesIn = (components: Components): Part[] =>
  Object.entries(components).flatMap(([id, { platform, name, led1628_position: position = id }]) =>
    typeof name === "string" ? { id, platform, name, position: String(position) } : [],
  );

/** The keys, icons and pages among them. */
export const partsIn = (components: Components): Part[] =>
  entitiesIn(components).filter(({ id }) => id.includes("_"));

export const configOf = (topics: Topics, name: string, model: string, components: Components): string =>
  JSON.stringify({
    device: { identifiers: [topics.id], name, model },
    origin: { name: ORIGIN },
    availability: [{ topic: topics.will }, { topic: topics.availability }],
    availability_mode: "all",
    components,
  });

/** Reads a payload from the broker. One that this package did not write has no components. */
export function parseConfig(config: string): { components: Components; willTopic?: string } {
  if (!config.includes(ORIGIN)) return { components: {} };
  try {
    const { components, availability } = JSON.parse(config) as {
      components: Components;
      availability: { topic: string }[];
    };
    const isComponent = ([id, one]: [string, unknown]): boolean =>
      isComponentId(id) && isRecord(one) && typeof one.platform === "string";
    return {
      components: Object.fromEntries(Object.entries(components).filter(isComponent)),
      willTopic: availability[0]?.topic,
    };
  } catch {
    return { components: {} };
  }
}
