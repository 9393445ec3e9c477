/** The parts of an object, a list or JSON text: the one at a path, and the one that its sender most likely wants shown. */
import { isBytes, isList, isRecord, quote, toNumber } from "../input";
import { toFlag } from "../settings";
import { parseJson, toText } from "./payload";

// A payload may be huge, or refer to itself.
const [DEEPEST, MOST_PARTS, LONGEST_NAME] = [4, 200, 100];
/** Parsing more would hold up a Pi's keys and scrolls. */
const LONGEST_JSON = 256 * 1024;

export const MISPLACED_RESET = "Set msg.reset, beside the payload and not in it";

const NAMES_BY_UNIT: [unit: RegExp, name: RegExp][] = [
  [/^°/, /temp(erature)?/i],
  [/^%/, /hum(idity)?/i],
  [/Wh$/, /energy|total/i],
  [/W$/, /power/i],
  [/V$/, /volt(age|s)?/i],
  [/A$/, /current/i],
  [/(Pa|bar)$/, /pressure/i],
];
/** What a name adds to a part's score. The first that matches counts. */
const NAME_SCORES: [name: RegExp, score: number][] = [
  [/^(id|idx|ts)$|^device_|time|linkquality|rssi|outage|calibration|offset/i, -4],
  [/battery/i, -2],
  [/(?<!at)temp(?!l)|^val(ue)?$/i, 4],
  [/^(power|state)$/i, 3],
];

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
        name: name.slice(0, LONGEST_NAME),
        value: (value as Record<string, unknown>)[name],
        depth: depth + 1,
      });
    }
  }
  return parts.slice(1).filter(({ value }) => !isRecord(value) && !isList(value) && value !== undefined);
}

/** A path such as "payload.temperature" or "payload[0]"; undefined if the value has no parts. */
export function likeliestPart(whole: unknown, path: string, unit: string): string | undefined {
  const parts = partsOf(parseJsonText(whole) ?? whole, path);
  const nameForUnit = NAMES_BY_UNIT.find(([pattern]) => pattern.test(unit))?.[1];
  const names = new Set(parts.map(({ name }) => name.toLowerCase()));
  function score({ name, value }: Part): number {
    if (name === "reset" && toFlag(value)) return 2;
    const [match] = nameForUnit?.exec(name) ?? [];
    const words = name.split(/[\W_]+|(?<=[a-z])(?=[A-Z])/).map((word) => word.toLowerCase());
    // Beside "power", "power_factor" is only a detail of it.
    const isDetail =
      words.length > 1 && (words.some((word) => names.has(word)) || names.has(words.slice(0, -1).join("_")));
    return (
      (match === name ? 12 : match ? 8 : 0) +
      (NAME_SCORES.find(([pattern]) => pattern.test(name))?.[1] ?? 0) +
      (toNumber(value) === undefined ? 0 : 1) -
      (isDetail ? 0.5 : 0)
    );
  }
  const scores = parts.map(score);
  return parts[scores.indexOf(Math.max(...scores))]?.path;
}

/** The object or list that text or a Buffer spells as JSON, as MQTT delivers it. */
export function parseJsonText(payload: unknown): unknown {
  const text = toText(payload) ?? "";
  return /^[{[]/.test(text) ? parseJson(text) : undefined;
}

/** What to change so that the node gets one value. It begins an error, since a status shows only 60 characters. */
export function propertyAdvice(payload: unknown, path: string, unit: string): string | undefined {
  const part = likeliestPart(payload, path, unit);
  return part === `${path}.reset` ? MISPLACED_RESET : part && `Set Property to ${part}`;
}

/** JSON text as what it spells, and any other value as it is. */
function opened(value: unknown): unknown {
  if (typeof value !== "string" && !isBytes(value)) return value;
  if (value.length > LONGEST_JSON) return value;
  const text = (typeof value === "string" ? value : new TextDecoder().decode(value)).trim();
  return (/^[{[]/.test(text) ? parseJson(text) : undefined) ?? value;
}

/** A picture, say, is as long, but a JSON node would not help. */
function isLongJson(value: unknown): boolean {
  if ((typeof value !== "string" && !isBytes(value)) || value.length <= LONGEST_JSON) return false;
  const start = typeof value === "string" ? value : new TextDecoder().decode(value.subarray(0, LONGEST_NAME));
  return /^\s*[{[]/.test(start.slice(0, LONGEST_NAME));
}

/** What lies at the end of `steps`, such as `["payload", "temperature"]`. The way may lead through JSON text. */
export function partAt(whole: unknown, steps: readonly (string | number)[]): unknown {
  return steps.reduce((value, step) => {
    const part = (opened(value) as Record<string, unknown> | null | undefined)?.[step];
    if (part === undefined && isLongJson(value))
      throw new Error(`Put a JSON node before this one: Property cannot reach into ${quote(value)}`);
    return part;
  }, whole);
}
