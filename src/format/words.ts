/** The words that sensors send in place of a number, and for on and off. */
import { toFlag } from "../settings";
import { toText } from "./payload";
import { isSameUnit, isUnit } from "./units";

const NO_VALUE =
  /^\p{Sc}? ?(unavailable|unknown|undefined|undef|uninitiali[sz]ed|unreachable|offline|disconnected|invalid|missing|no[ _-]?(?:data|value)|not[ _]available|none|null|nil|[+-]?(?:nan(?:\(ind\))?|inf(?:inity)?|∞)|#?n\/a|n\.a\.|na|-+(?:[.,]-+)?)(\D.*)?$/iu;
const ONE_WORD = /^([A-Z]?[a-z]+|[A-Z]+)$/;

/**
 * Whether a payload says that a sensor has no value, as "offline" and "null °C" do.
 * Where any text may come, such a word counts only with a unit.
 */
export function isNoValue(payload: unknown, nodeUnit: string, expectsNumber: boolean): boolean {
  const [text = "", word, unit] = NO_VALUE.exec(toText(payload) ?? "") ?? [];
  if (!word) return false;
  if (!unit) return expectsNumber || /^\p{Sc}/u.test(text);
  if (nodeUnit && isSameUnit(unit, nodeUnit)) return true;
  // "nap" is not "na" with the unit p, and "-A" is no dead sensor.
  return isUnit(unit) && !ONE_WORD.test(text) && word !== "-";
}

// Mostly states of Home Assistant's entities.
const ON =
  /^(yes|open|home|online|playing|running|active|enabled|connected|detected|occupied|heating|cooling|charging)$/;
const OFF =
  /^(no|closed|not_home|away|offline|paused|stopped|idle|standby|inactive|disabled|disconnected|clear)$/;

/** True or false for a boolean, 1 or 0, or a word such as "ON" or "paused"; otherwise undefined. */
export function readSwitch(payload: unknown): boolean | undefined {
  const word = toText(payload)?.toLowerCase() ?? "";
  if (ON.test(word)) return true;
  if (OFF.test(word)) return false;
  return toFlag(/^[\d.]+$/.test(word) ? Number(word) : word || payload);
}
