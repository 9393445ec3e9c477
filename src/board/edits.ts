/** Changes to a wiring. Each gives a new one. */
import { type Key, keyId } from "../chip/keys";
import { type Led, sameLed } from "../chip/leds";
import { isRecord, quote } from "../input";
import { readJson } from "./json";
import { chipOfVfdConf } from "./vfd-conf";
import type { Digit, Segment } from "./digit";
import { formatWiring, parseWiring, type Wiring } from "./wiring";

export type Place = { readonly digit: number; readonly segment: Segment } | { readonly icon: string };

export const ledsAt = ({ digits, indicators }: Wiring, place: Place): readonly Led[] =>
  ("icon" in place ? indicators.get(place.icon) : digits[place.digit]?.[place.segment]) ?? [];

function mapLeds(wiring: Wiring, change: (leds: readonly Led[]) => readonly Led[]): Wiring {
  const changed = <N>(entries: [N, readonly Led[]][]): [N, readonly Led[]][] =>
    entries
      .map(([name, leds]): [N, readonly Led[]] => [name, change(leds)])
      .filter(([, leds]) => leds.length);
  return {
    digits: wiring.digits.map((digit): Digit => Object.fromEntries(changed(Object.entries(digit)))),
    indicators: new Map(changed([...wiring.indicators])),
    keys: wiring.keys,
  };
}

/** With no LEDs, the place is removed. */
export function setPlace(wiring: Wiring, place: Place, leds: readonly Led[]): Wiring {
  const set =
    "icon" in place
      ? { indicators: new Map(wiring.indicators).set(place.icon, leds) }
      : { digits: wiring.digits.with(place.digit, { ...wiring.digits[place.digit], [place.segment]: leds }) };
  return mapLeds({ ...wiring, ...set }, (own) => own);
}

/** The LED was seen to light this place, so it is no other's. */
export function assign(wiring: Wiring, place: Place, led: Led): Wiring {
  // A copy, which the filter below tells from the places that had it.
  const own: Led = [...led];
  return mapLeds(setPlace(wiring, place, [own]), (leds) =>
    leds.filter((other) => other === own || !sameLed(other, led)),
  );
}

/** It joins any LEDs that the segment has, as the second dot of a colon does. */
export function iconToSegment(wiring: Wiring, icon: string, to: Place): Wiring {
  const leds = [...ledsAt(wiring, to), ...ledsAt(wiring, { icon })];
  return setPlace(setPlace(wiring, { icon }, []), to, leds);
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

/** With no key, the name is removed. Another name that the key had goes too. */
export function setKey(wiring: Wiring, name: string, key: Key | undefined): Wiring {
  const keys = new Map(
    [...wiring.keys].filter(([other, wired]) => (other === name ? key : !key || keyId(wired) !== keyId(key))),
  );
  return { ...wiring, keys: key ? keys.set(name, key) : keys };
}

export function swapDigits(wiring: Wiring, one: number, other: number): Wiring {
  const { digits } = wiring;
  // A colon stands between two places on the glass, whichever digits light there.
  const at = (place: number, from: number): Digit => {
    const [{ colon }, moved] = [digits[place]!, { ...digits[from] }];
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

/** The text of an edited wiring, with the fields that its earlier text had beside ours. Throws if it is no wiring. */
export function editedText(wiring: Wiring, earlier: string): string {
  const root = !earlier.includes("{") || chipOfVfdConf(earlier) ? undefined : readJson("The wiring", earlier);
  const others = Object.entries(isRecord(root) ? root : {})
    .filter(([name]) => !/^\s*(version|digits|indicators|keys)\s*$/i.test(name))
    .map(([name, value]) => `  ${JSON.stringify(name)}: ${JSON.stringify(value)},\n`);
  const text = `{\n${others.join("")}${formatWiring(wiring).slice("{\n".length)}`;
  parseWiring(text);
  return text;
}
