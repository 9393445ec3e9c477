/** The keys that a chip scans, and their names. */
import { range } from "../input";
import type { Chip } from "./variants";

/** `module` counts from 1 along a row of joined modules, and is left out for the first. */
export type Key = readonly [ks: number, k: number, module?: number];

/** The name of a key or icon in a row of modules: "play" in the first, "2:play" in the second. */
export const nameInModule = (name: string, module = 1): string => (module > 1 ? `${module}:${name}` : name);
export const keyInModule = ([ks, k]: Key, module: number): Key => (module > 1 ? [ks, k, module] : [ks, k]);

export const keyId = ([ks, k, module]: Key): string => nameInModule(`KS${ks}-K${k}`, module);

/** A chip without keys never drives DIO, so nothing can show that it is there. */
export const hasKeys = (chip: Chip): boolean => chip.keys.bytes > 0;

export function checkHasKeys(chip: Chip): void {
  if (!hasKeys(chip)) throw new Error(`The ${chip.name} has no keys`);
}

const kLinesOf = ({ keys }: Chip): number[] => range((keys.codes ?? keys.kBits).length, keys.firstK);

export const allKeys = (chip: Chip): Key[] =>
  range(chip.keys.lastKs, 1).flatMap((ks) => kLinesOf(chip).map((k): Key => [ks, k]));

export function checkKey(chip: Chip, [ks, k]: Key): void {
  checkHasKeys(chip);
  const { lastKs, firstK } = chip.keys;
  const kLines = kLinesOf(chip);
  if (Number.isInteger(ks) && ks >= 1 && ks <= lastKs && kLines.includes(k)) return;
  const inputs = kLines.length > 1 ? `K${firstK}-${kLines.at(-1)}` : `K${firstK}`;
  throw new Error(`the ${chip.name} has no key ${keyId([ks, k])}; it scans KS1-${lastKs} and ${inputs}`);
}
