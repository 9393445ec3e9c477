/** How the bytes of a key read tell of the keys. */
import { allKeys, type Key } from "../chip/keys";
import type { Chip } from "../chip/variants";
import { zeros } from "../input";

export interface KeyCoding {
  /** The bits of each byte that tell of keys. */
  readonly keyBits: number;
  encode(held: readonly Key[]): number[];
  decode(bytes: readonly number[]): Key[];
  /** Whether no chip would have sent these bytes. */
  nobodyAnswered(bytes: readonly number[]): boolean;
}

/** A bit for each key. */
function keysAsBits(chip: Chip): KeyCoding {
  const { keys } = chip;
  const byteOf = ([ks]: Key): number => (ks - 1) >> 1;
  const maskOf = ([ks, k]: Key): number =>
    1 << (keys.kBits[k - keys.firstK]! + (ks % 2 ? 0 : keys.evenShift));
  const encode = (held: readonly Key[]): number[] => {
    const bytes = zeros(keys.bytes);
    for (const key of held) bytes[byteOf(key)]! |= maskOf(key);
    return bytes;
  };
  const keyBits = encode(allKeys(chip))[0] ?? 0;
  return {
    keyBits,
    encode,
    // Nearly every poll finds no key, though some chips set bits that hold none.
    decode: (bytes) =>
      bytes.some((byte) => byte & keyBits)
        ? allKeys(chip).filter((key) => (bytes[byteOf(key)] ?? 0) & maskOf(key))
        : [],
    // With no chip to pull DIO low, every bit reads 1, even those that hold no key.
    // The first byte does not count, as a long cable may still be rising from the command's last 0.
    nobodyAnswered: (bytes) => bytes.every((byte, index) => index === 0 || byte === 0xff),
  };
}

const NO_KEY = 0xff;

/** One byte that names one key. Which of several it names is not documented; here it is the first that is scanned. */
function keysAsCodes(chip: Chip, codes: readonly number[]): KeyCoding {
  const codeOf = ([ks, k]: Key): number => codes[k - chip.keys.firstK]! - (ks - 1);
  const keysByCode = new Map(allKeys(chip).map((key) => [codeOf(key), key]));
  return {
    keyBits: 0xff,
    encode: (held) => [
      [...keysByCode.keys()].find((code) => held.some((key) => codeOf(key) === code)) ?? NO_KEY,
    ],
    decode([code]) {
      const key = keysByCode.get(code!);
      return key ? [key] : [];
    },
    nobodyAnswered: ([code]) => code !== NO_KEY && !keysByCode.has(code!),
  };
}

export const keyCodingOf = (chip: Chip): KeyCoding =>
  chip.keys.codes ? keysAsCodes(chip, chip.keys.codes) : keysAsBits(chip);
