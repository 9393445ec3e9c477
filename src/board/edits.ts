/** Changes to a wiring. Each returns a new wiring. */
import { type Key, keyId } from "../chip/keys";
import { type Led, sameLed } from "../chip/leds";
import { isRecord, quote } from "../input";
import { readJson } from "./json";
import { isSegment, sameTarget, type Target, twinOf } from "./target";
import { chipOfVfdConf } from "./vfd-conf";
import { type Digit, type Segment, withoutIdleMarks } from "./digit";
import { formatWiring, isKeyId, parseWiring, type Wiring } from "./wiring";

export const ledsOf = ({ digits, indicators }: Wiring, target: Target): readonly Led[] =>
  (isSegment(target) ? digits[target.digit]?.[target.segment] : indicators.get(target.icon)) ?? [];

/** An icon that loses its last LED goes. So does a segment, unless it must be marked as dead. */
function mapLeds(wiring: Wiring, change: (leds: readonly Led[], target: Target) => readonly Led[]): Wiring {
  const changedDigit = (segments: Digit, digit: number): Digit =>
    Object.fromEntries(
      Object.entries(segments).map(([segment, leds]) => [
        segment,
        change(leds, { digit, segment: segment as Segment }),
      ]),
    );
  const icons = [...wiring.indicators].map(([icon, leds]) => [icon, change(leds, { icon })] as const);
  return {
    digits: wiring.digits.map(changedDigit).map(withoutIdleMarks),
    indicators: new Map(icons.filter(([, leds]) => leds.length)),
    keys: wiring.keys,
  };
}

/** Wires a segment or icon to these LEDs. An empty list removes it. */
export function setLeds(wiring: Wiring, target: Target, leds: readonly Led[]): Wiring {
  const set = !isSegment(target)
    ? { indicators: new Map(wiring.indicators).set(target.icon, leds) }
    : {
        digits: wiring.digits.with(target.digit, { ...wiring.digits[target.digit], [target.segment]: leds }),
      };
  return mapLeds({ ...wiring, ...set }, (own) => own);
}

/** Wires a segment or icon to these LEDs, and takes them away from any other but its twin, which may share them. */
export function assign(wiring: Wiring, target: Target, leds: readonly Led[]): Wiring {
  const twin = twinOf(target);
  const taken = mapLeds(wiring, (own, other) =>
    twin && sameTarget(other, twin) ? own : own.filter((one) => !leds.some((led) => sameLed(led, one))),
  );
  // An icon keeps its place in the list.
  const indicators = [...wiring.indicators.keys()].map((icon) => [icon, ledsOf(taken, { icon })] as const);
  return setLeds({ ...taken, indicators: new Map(indicators) }, target, leds);
}

/** Adds an icon's LEDs to those of a segment, such as the second dot of a colon, and removes the icon. */
export function iconToSegment(wiring: Wiring, icon: string, to: Target): Wiring {
  const leds = [...ledsOf(wiring, to), ...ledsOf(wiring, { icon })];
  return setLeds(setLeds(wiring, { icon }, []), to, leds);
}

function renamed<T>(entries: ReadonlyMap<string, T>, from: string, to: string): Map<string, T> {
  if (to !== from && entries.has(to)) throw new Error(`The name ${quote(to)} is taken`);
  return new Map([...entries].map(([name, value]) => [name === from ? to : name, value]));
}

export const renameIcon = (wiring: Wiring, from: string, to: string): Wiring => ({
  ...wiring,
  indicators: renamed(wiring.indicators, from, to),
});
export const renameKey = (wiring: Wiring, from: string, to: string): Wiring => ({
  ...wiring,
  keys: renamed(wiring.keys, from, to),
});

export const removeKey = (wiring: Wiring, name: string): Wiring => ({
  ...wiring,
  keys: new Map([...wiring.keys].filter(([other]) => other !== name)),
});

/** The names that the user has given a key. */
export const namesOfKey = ({ keys }: Wiring, key: Key): string[] =>
  [...keys].flatMap(([name, wired]) => (keyId(wired) === keyId(key) && !isKeyId(name) ? name : []));

/** Lists a key under its own id, unless it is listed already. */
export function addKey(wiring: Wiring, key: Key): Wiring {
  const listed = [...wiring.keys.values()].some((wired) => keyId(wired) === keyId(key));
  return listed ? wiring : { ...wiring, keys: new Map(wiring.keys).set(keyId(key), key) };
}

/** Moves a name to another key. Any name that this key has goes to the first key in exchange. */
export function moveKey(wiring: Wiring, name: string, to: Key): Wiring {
  // An id is no name: it cannot move, and nothing is lost with it.
  if (isKeyId(name)) return addKey(removeKey(wiring, name), to);
  const keys = new Map([...wiring.keys].filter(([other]) => other.toUpperCase() !== keyId(to)));
  for (const other of namesOfKey(wiring, to)) keys.set(other, wiring.keys.get(name)!);
  return { ...wiring, keys: keys.set(name, to) };
}

export function swapDigits(wiring: Wiring, one: number, other: number): Wiring {
  const { digits } = wiring;
  // A colon has a fixed place on the glass, so it does not move with its digit.
  const at = (position: number, from: number): Digit => {
    const [{ colon }, moved] = [digits[position]!, { ...digits[from] }];
    delete moved.colon;
    return colon ? { ...moved, colon } : moved;
  };
  return { ...wiring, digits: digits.with(one, at(one, other)).with(other, at(other, one)) };
}

export const addDigit = (wiring: Wiring): Wiring => ({ ...wiring, digits: [...wiring.digits, {}] });
export const removeDigit = (wiring: Wiring, digit: number): Wiring => ({
  ...wiring,
  digits: wiring.digits.toSpliced(digit, 1),
});

/** An edited wiring as JSON, keeping any extra top-level fields of the `earlier` text. Throws if it is invalid. */
export function editedText(wiring: Wiring, earlier: string): string {
  const root = !earlier.includes("{") || chipOfVfdConf(earlier) ? undefined : readJson("The wiring", earlier);
  const others = Object.entries(isRecord(root) ? root : {})
    .filter(([name]) => !/^\s*(version|digits|indicators|keys)\s*$/i.test(name))
    .map(([name, value]) => `  ${JSON.stringify(name)}: ${JSON.stringify(value)},\n`);
  const text = `{\n${others.join("")}${formatWiring(wiring).slice("{\n".length)}`;
  parseWiring(text);
  return text;
}
