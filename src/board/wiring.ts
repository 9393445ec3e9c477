/** The wiring format: which LED is which segment, and which key has which name. */
import { type Key, keyId } from "../chip/keys";
import type { Led } from "../chip/leds";
import { foldName, isList, isRecord, quote, refuse, toInteger, toNumber } from "../input";
import { refuseDeviceTree } from "./device-tree";
import { type Digit, SEGMENTS, withoutIdleMarks } from "./digit";
import { readJson } from "./json";
import { ledsOfVfdConf } from "./vfd-conf";

export interface Wiring {
  readonly digits: readonly Digit[];
  readonly indicators: ReadonlyMap<string, readonly Led[]>;
  readonly keys: ReadonlyMap<string, Key>;
}

const VERSION = 1;
export const MOST_DIGITS = 64;
const HIGHEST_LINE = 99;
/** Null and `[]` cannot say this: stored wirings use them for a segment that is left out. */
const DEAD = "dead";

/** The entries of an object whose names match in any letter case. */
function entriesOf(place: string, value: unknown): [string, unknown][] {
  if (value === undefined || value === null || (isList(value) && !value.length)) return [];
  if (!isRecord(value)) refuse(place, "an object", value);
  const seen = new Set<string>();
  return Object.entries(value).map(([name, entry]) => {
    if (!name.trim()) throw new Error(`${place} has an empty name`);
    if (seen.has(foldName(name)))
      throw new Error(`${place} has ${quote(name)} twice; names match in any letter case`);
    seen.add(foldName(name));
    return [name.trim(), entry];
  });
}

function readPair(place: string, value: unknown, first: string, second: string): [number, number] {
  const form = `[${first}, ${second}]`;
  if (!isList(value)) refuse(place, form, value);
  if (value.length !== 2) throw new Error(`${place} must be two numbers, ${form}; it has ${value.length}`);
  return [
    toInteger(`${place}: ${first}`, value[0], 1, HIGHEST_LINE),
    toInteger(`${place}: ${second}`, value[1], 1, HIGHEST_LINE),
  ];
}

function readLeds(place: string, value: unknown): Led[] {
  const pairs = isList(value) && value.every(isList) ? value : [value];
  return pairs.map((pair) => readPair(place, pair, "grid", "seg"));
}

function readDigit(value: unknown, index: number): Digit {
  const place = `Wiring, digit ${index + 1}`;
  if (!isRecord(value)) refuse(place, 'an object such as {"a": [1, 1]}', value);
  const digit: Digit = {};
  for (const [name, entry] of entriesOf(place, value)) {
    const segment = SEGMENTS.find((known) => known === foldName(name));
    if (!segment) refuse(`${place}: a segment`, `one of ${SEGMENTS.join(", ")}`, name);
    const dead = typeof entry === "string" && foldName(entry) === DEAD;
    const leds = dead || entry === null ? [] : readLeds(`${place}, segment ${segment}`, entry);
    if (dead || leds.length) digit[segment] = leds;
  }
  return withoutIdleMarks(digit);
}

/** Whether a name is of the form KS3-K1. */
export const isKeyId = (name: string): boolean => /^ks\d+-k\d+$/i.test(name);

function readKey(name: string, value: unknown): Key {
  const place = `Wiring, key ${quote(name)}`;
  const key = readPair(place, value, "ks", "k");
  if (isKeyId(name) && name.toUpperCase() !== keyId(key)) {
    throw new Error(`${place} is wired to ${keyId(key)}; a name of that form must be the key's own`);
  }
  return key;
}

function readWiring(source: unknown): Wiring {
  const imported = typeof source === "string" && ledsOfVfdConf(source);
  if (imported) return { ...imported, keys: new Map() };
  const root = readJson("The wiring", source);
  if (!isRecord(root)) refuse("The wiring", 'an object with a "digits" list', root);
  const fields = new Map(entriesOf("The wiring", root).map(([name, value]) => [foldName(name), value]));
  const version = fields.get("version") ?? VERSION;
  if (toNumber(version) !== VERSION) refuse("Wiring: version", `${VERSION} for this release`, version);
  const digits = fields.get("digits");
  if (!isList(digits)) refuse("Wiring: digits", "a list, left to right", digits);
  if (digits.length > MOST_DIGITS)
    throw new Error(`Wiring: at most ${MOST_DIGITS} digits, not ${digits.length}`);
  return {
    digits: digits.map(readDigit),
    indicators: new Map(
      entriesOf("Wiring: indicators", fields.get("indicators")).map(([name, leds]) => [
        name,
        readLeds(`Wiring, indicator ${quote(name)}`, leds),
      ]),
    ),
    keys: new Map(
      entriesOf("Wiring: keys", fields.get("keys")).map(([name, key]) => [name, readKey(name, key)]),
    ),
  };
}

/** Reads a wiring from an object, JSON text or a vfd.conf. Unknown top-level fields are ignored. */
export function parseWiring(source: unknown): Wiring {
  try {
    return readWiring(source);
  } catch (error) {
    if (typeof source === "string") refuseDeviceTree(source);
    throw error;
  }
}

/** The wiring as JSON text, one digit a line. */
export function formatWiring({ digits, indicators, keys }: Wiring): string {
  const entry = (name: string, value: unknown): string => `${JSON.stringify(name)}: ${JSON.stringify(value)}`;
  const ledsEntry = (name: string, leds: readonly Led[]): string =>
    entry(name, leds.length === 1 ? leds[0] : leds);
  const segmentEntry = (name: string, leds: readonly Led[]): string =>
    leds.length ? ledsEntry(name, leds) : entry(name, DEAD);
  const block = (lines: string[]): string => (lines.length ? `\n    ${lines.join(",\n    ")}\n  ` : "");
  const digitLines = digits.map(
    (digit) =>
      `{ ${SEGMENTS.flatMap((name) => (digit[name] ? [segmentEntry(name, digit[name])] : [])).join(", ")} }`,
  );
  return [
    "{",
    `  "version": ${VERSION},`,
    `  "digits": [${block(digitLines)}],`,
    `  "indicators": {${block([...indicators].map(([name, leds]) => ledsEntry(name, leds)))}},`,
    `  "keys": {${block([...keys].map(([name, key]) => entry(name, key)))}}`,
    "}\n",
  ].join("\n");
}
