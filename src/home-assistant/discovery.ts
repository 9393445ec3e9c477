/** The discovery payload. Users' names go only into `name`, never into a topic or a template. */
import type { Panel } from "../board/panel";
import { type Key, keyId } from "../chip/keys";
import { BRIGHTEST } from "../screen/brightness";
import { isRecord } from "../input";
import type { Topics } from "./topics";

export const KEY_GESTURES = ["click", "double", "long"] as const;
/** Home Assistant's limit for a state. */
export const LONGEST_STATE = 255;

export type Components = Record<string, { platform: string } & Record<string, unknown>>;

// Ids come from the wires, so that a rename keeps an entity and its history.
export const keyComponent = (key: Key): string => `key_${keyId(key).toLowerCase().replace("-", "_")}`;

/** Each indicator's name by its component's id. */
export function iconComponents({ indicators }: Panel): Map<string, string> {
  const icons = new Map<string, string>();
  for (const { name, leds } of indicators) {
    let id = `icon_${leds[0]?.join("_") ?? "none"}`;
    while (icons.has(id)) id += "_";
    icons.set(id, name);
  }
  return icons;
}

export function componentsOf(panel: Panel, topics: Topics): Components {
  const components: Components = {};
  const add = (id: string, platform: string, name: string, options: object): void => {
    components[id] ??= { platform, name, unique_id: `${topics.id}_${id}`, ...options };
  };
  const settable = (id: string): object => ({
    command_topic: topics.command(id),
    state_topic: topics.state(id),
  });
  if (panel.digits.length) {
    add("display", "text", "Display", { ...settable("display"), min: 0, max: LONGEST_STATE });
    add("message", "notify", "Message", { command_topic: topics.command("message") });
  }
  add("light", "light", "Brightness", {
    ...settable("light"),
    brightness_command_topic: topics.command("level"),
    brightness_state_topic: topics.state("level"),
    brightness_scale: BRIGHTEST,
  });
  for (const [id, name] of iconComponents(panel)) add(id, "switch", name, settable(id));
  for (const [name, key] of panel.wiring.keys) {
    const id = keyComponent(key);
    add(id, "event", name, {
      state_topic: topics.state(id),
      event_types: KEY_GESTURES,
      device_class: "button",
    });
  }
  return components;
}

export const configOf = (topics: Topics, name: string, model: string, components: Components): string =>
  JSON.stringify({
    device: { identifiers: [topics.id], name, model },
    origin: { name: "@led1628/node-red" },
    availability: [{ topic: topics.will }, { topic: topics.availability }],
    availability_mode: "all",
    components,
  });

/** The entities of a payload that the broker has kept. Anything that we could not have written gives none. */
export function componentsIn(config: string): Components {
  try {
    const { components } = JSON.parse(config) as { components: Components };
    const isOurs = ([id, one]: [string, unknown]): boolean =>
      /^\w+$/.test(id) && isRecord(one) && typeof one.platform === "string" && "unique_id" in one;
    return Object.fromEntries(Object.entries(components).filter(isOurs));
  } catch {
    return {};
  }
}
