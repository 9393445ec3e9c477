/** Where each key sits in the bytes of a key read. */
import { allKeys, type Key } from "../chip/keys";
import type { Chip } from "../chip/variants";
import { zeros } from "../input";

const byteOf = ([ks]: Key): number => (ks - 1) >> 1;
const maskOf = ({ keys }: Chip, [ks, k]: Key): number =>
  1 << (keys.kBits[k - keys.firstK]! + (ks % 2 ? 0 : keys.evenShift));

export function encodeKeys(chip: Chip, held: Iterable<Key>): number[] {
  const bytes = zeros(chip.keys.bytes);
  for (const key of held) bytes[byteOf(key)]! |= maskOf(chip, key);
  return bytes;
}

export const decodeKeys = (chip: Chip, bytes: readonly number[]): Key[] =>
  allKeys(chip).filter((key) => (bytes[byteOf(key)] ?? 0) & maskOf(chip, key));

/** A mask of the bits that hold a key, which is the same for every key byte. */
export const keyBitsOf = (chip: Chip): number => encodeKeys(chip, allKeys(chip))[0] ?? 0;

/**
 * With no chip to pull DIO low, every bit reads 1, even those that hold no key.
 * The first byte does not count, as a long cable may still be rising from the command's last 0.
 */
export const nobodyAnswered = (bytes: readonly number[]): boolean =>
  bytes.every((byte, index) => index === 0 || byte === 0xff);
