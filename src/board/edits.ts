/** Changes to a wiring. Each returns a new wiring. */
import { type Key, keyId } from "../chip/keys";
import { type Led, sameLed } from "../chip/leds";
import { isRecord, quote } from "../input";
import { readJson } from "./json";
import { isSegment, type Target } from "./target";
import { chipOfVfdConf } from "./vfd-conf";
import type { Digit } from "./digit";
import { formatWiring, parseWiring, type Wiring } from "./wiring";

export const ledsOf = ({ digits, indicators }: Wiring, target: Target): readonly Led[] =>
  (isSegment(target) ? digits[target.digit]?.[target.segment] : indicators.get(target.icon)) ?? [];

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

/** Wires a segment or icon to these LEDs. An empty list removes it. */
export function setLeds(wiring: Wiring, target: Target, leds: readonly Led[]): Wiring {
  const set = !isSegment(target)
    ? { indicators: new Map(wiring.indicators).set(target.icon, leds) }
    : {
        digits: wiring.digits.with(target.digit, { ...wiring.digits[target.digit], [target.segment]: leds }),
      };
  return mapLeds({ ...wiring, ...set }, (own) => own);
}

/** Wires a segment or icon to this LED, and takes the LED away from any other that had it. */
export function assign(wiring: Wiring, target: Target, led: Led): Wiring {
  // A copy, so that the filter can tell the new entry from old entries for the same LED.
  const own: Led = [...led];
  return mapLeds(setLeds(wiring, target, [own]), (leds) =>
    leds.filter((other) => other === own || !sameLed(other, led)),
  );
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

/** Gives a key this name in place of any other. With no key, removes the name. */
export function setKey(wiring: Wiring, name: string, key: Key | undefined): Wiring {
  const keys = new Map(
    [...wiring.keys].filter(([other, wired]) => (other === name ? key : !key || keyId(wired) !== keyId(key))),
  );
  return { ...wiring, keys: key ? keys.set(name, key) : keys };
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
