/** Finds the part of an object or a list that its sender most likely wants shown, so that an error can name it. */
import { isList, isRecord, toNumber } from "../input";
import { toText } from "./payload";

// A payload may be huge, or refer to itself.
const [DEEPEST, MOST_PARTS] = [4, 200];

const NAMES_BY_UNIT: [unit: RegExp, name: RegExp][] = [
  [/^%/, /hum/i],
  [/Wh$/, /energy|total/i],
  [/W$/, /power/i],
  [/V$/, /volt/i],
  [/A$/, /current/i],
  [/(Pa|bar)$/, /pressure/i],
];
const USUAL_NAME = /temp|^(value|val|state)$/i;
const HOUSEKEEPING = /^(id|idx|ts)$|time|battery|linkquality|rssi/i;

interface Part {
  readonly path: string;
  readonly name: string;
  readonly value: unknown;
}

/** The plain values within, those nearest the top first. */
function partsOf(whole: unknown, path: string): Part[] {
  const parts: (Part & { depth: number })[] = [{ path, name: "", value: whole, depth: 0 }];
  for (const { path, value, depth } of parts) {
    if (depth === DEEPEST) break;
    const names = isList(value) ? ["0"] : isRecord(value) ? Object.keys(value) : [];
    for (const name of names.slice(0, MOST_PARTS - parts.length)) {
      const step = isList(value)
        ? "[0]"
        : /^[a-z_]\w*$/i.test(name)
          ? `.${name}`
          : `[${JSON.stringify(name)}]`;
      parts.push({
        path: path + step,
        name,
        value: (value as Record<string, unknown>)[name],
        depth: depth + 1,
      });
    }
  }
  return parts.slice(1).filter(({ value }) => !isRecord(value) && !isList(value) && value !== undefined);
}

/** A path such as "payload.temperature" or "payload[0]"; undefined if the value has no parts. */
export function likeliestPart(whole: unknown, path: string, unit: string): string | undefined {
  const nameForUnit = NAMES_BY_UNIT.find(([pattern]) => pattern.test(unit))?.[1];
  const score = ({ name, value }: Part): number =>
    (nameForUnit?.test(name) ? 4 : USUAL_NAME.test(name) ? 2 : HOUSEKEEPING.test(name) ? -2 : 0) +
    (toNumber(value) === undefined ? 0 : 1);
  return partsOf(whole, path).sort((a, b) => score(b) - score(a))[0]?.path;
}

/** The object or list that text or a Buffer spells as JSON, as MQTT delivers it. */
export function parseJsonText(payload: unknown): unknown {
  const text = toText(payload) ?? "";
  try {
    return /^[{[]/.test(text) ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

/** What to change so that the node gets one value. It begins an error, since a status shows only 60 characters. */
export function propertyAdvice(payload: unknown, path: string, unit: string): string | undefined {
  const parsed = parseJsonText(payload);
  const part = likeliestPart(parsed ?? payload, path, unit);
  return part && `Set Property to ${part}${parsed ? ", after a JSON node" : ""}`;
}
