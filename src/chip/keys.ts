/** The key matrix: where each key sits in the bytes of a key read. */
import { range, zeros } from "../input";
import type { Chip } from "./variants";

export type Key = readonly [ks: number, k: number];

export const keyId = ([ks, k]: Key): string => `KS${ks}-K${k}`;

export const allKeys = ({ keys }: Chip): Key[] =>
  range(keys.bytes * 2, 1).flatMap((ks) => range(keys.kBits.length, 1).map((k): Key => [ks, k]));

export function checkKey({ name, keys }: Chip, [ks, k]: Key): void {
  const within = (line: number, last: number): boolean => Number.isInteger(line) && line >= 1 && line <= last;
  if (within(ks, keys.bytes * 2) && within(k, keys.kBits.length)) return;
  throw new Error(
    `the ${name} has no key ${keyId([ks, k])}; it scans KS1-${keys.bytes * 2} and K1-${keys.kBits.length}`,
  );
}

const byteOf = ([ks]: Key): number => (ks - 1) >> 1;
const maskOf = ({ keys }: Chip, [ks, k]: Key): number =>
  1 << (keys.kBits[k - 1]! + (ks % 2 ? 0 : keys.evenShift));

export function encodeKeys(chip: Chip, held: Iterable<Key>): number[] {
  const bytes = zeros(chip.keys.bytes);
  for (const key of held) bytes[byteOf(key)]! |= maskOf(chip, key);
  return bytes;
}

export const decodeKeys = (chip: Chip, bytes: readonly number[]): Key[] =>
  allKeys(chip).filter((key) => (bytes[byteOf(key)] ?? 0) & maskOf(chip, key));

/** The bits of each key byte that hold a key. */
export const keyBitsOf = (chip: Chip): number => encodeKeys(chip, allKeys(chip))[0]!;

/** With no chip to pull DIO low, every bit reads 1, even those that hold no key. */
export const nobodyAnswered = (bytes: readonly number[]): boolean => bytes.every((byte) => byte === 0xff);
