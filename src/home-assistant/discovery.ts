/** The discovery payload, written and read back. Users' names never go into a topic or a template. */
import { isRecord } from "../input";
import { BRIGHTEST } from "../screen/brightness";
import type { Part } from "./entity-ids";
import type { Topics } from "./topics";

export const EVENT_TYPES: readonly string[] = ["click", "double", "long"];
export const TRIGGER_TYPES = ["press", "click", "double", "long", "repeat"] as const;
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
export const isEntity = ({ platform }: Component): boolean => platform !== "device_automation";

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

export function componentsOf(topics: Topics, hasDigits: boolean, parts: readonly Part[]): Components {
  const components: Components = {};
  if (hasDigits) {
    components.display = entityOf(topics, "display", "text", "Display");
    components.message = entityOf(topics, "message", "notify", "Message");
  }
  components.light = entityOf(topics, "light", "light", "Brightness");
  for (const { id, platform, name, position } of parts) {
    components[id] = {
      ...entityOf(topics, id, platform, name),
      ...(position !== id && { led1628_position: position }),
    };
    for (const type of platform === "event" ? TRIGGER_TYPES : []) {
      components[`${id}_${type}`] = {
        platform: "device_automation",
        automation_type: "trigger",
        topic: topics.gesture(id),
        payload: type,
        type,
        subtype: name,
      };
    }
  }
  return components;
}

/** The parts that `componentsOf` made these components from. */
export const partsIn = (components: Components): Part[] =>
  Object.entries(components).flatMap(([id, { platform, name, led1628_position: position = id }]) =>
    id.includes("_") && typeof name === "string" ? { id, platform, name, position: String(position) } : [],
  );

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
      /^[a-z]\w*$/.test(id) && isRecord(one) && typeof one.platform === "string";
    return {
      components: Object.fromEntries(Object.entries(components).filter(isComponent)),
      willTopic: availability[0]?.topic,
    };
  } catch {
    return { components: {} };
  }
}
