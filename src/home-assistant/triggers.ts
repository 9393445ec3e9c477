/**
 * Device triggers. Until it restarts, Home Assistant ties automations to a trigger's component id, and refuses a
 * `subtype` that is changed in place to an earlier one. So an id is made from the name, and never stands for another.
 */
import type { Topics } from "./topics";

export const GESTURES = ["press", "click", "double", "long", "repeat"] as const;
export const TRIGGER = "device_automation";

/** Each name has an id of its own, in the few characters that an id may have: `vol+` is `trigger_press_vol_2b_`. */
export const triggerIdOf = (type: string, name: string): string =>
  `trigger_${type}_${name.replace(/[^a-z\d]/gu, (character) => `_${character.codePointAt(0)!.toString(16)}_`)}`;

/** The ids that release 0.3.0 gave the triggers of a key's entity. */
export const formerTriggerIdsOf = (entityId: string): string[] =>
  GESTURES.map((type) => `${entityId}_${type}`);

export const triggerOf = (topics: Topics, entityId: string, type: string, name: string) =>
  ({
    platform: TRIGGER,
    automation_type: "trigger",
    topic: topics.gesture(entityId),
    payload: type,
    type,
    subtype: name,
  }) as const;
