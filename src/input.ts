/** Reading what users type and send, with errors that say what was wrong and what is accepted. */

const LONGEST_QUOTE = 40;

/** The most characters, bytes or items in a value that is read at all. No real word, number or text comes near it. */
const LARGEST = 8192;
const LARGEST_BIGINT = 10n ** 1000n;

/** Decided without reading the value: even one look into a huge string makes V8 copy all of it. */
export const isOversized = (value: unknown): boolean =>
  typeof value === "bigint"
    ? value >= LARGEST_BIGINT || value <= -LARGEST_BIGINT
    : (typeof value === "string" || isList(value) || isBytes(value)) && value.length > LARGEST;

export const isBlank = (value: unknown): boolean =>
  value === undefined ||
  value === null ||
  (typeof value === "string" && !isOversized(value) && value.trim() === "");

// Function nodes run in another realm, where `instanceof` fails.
const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);
export const isDate = (value: unknown): value is Date => tagOf(value) === "Date";
export const isBytes = (value: unknown): value is Uint8Array => tagOf(value) === "Uint8Array";
export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && tagOf(value) === "Object";
export const isList = (value: unknown): value is unknown[] => Array.isArray(value);
export const isByte = (value: unknown): value is number =>
  typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= 0xff;

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** A short mention of any value, for an error message. */
export function quote(value: unknown): string {
  if (isOversized(value)) {
    if (typeof value === "bigint") return "a number of over 1,000 digits";
    const length = String((value as { length: number }).length).replace(/\B(?=(\d{3})+$)/g, ",");
    return typeof value === "string"
      ? `text of ${length} characters`
      : `${isList(value) ? "a list" : "a Buffer"} of length ${length}`;
  }
  if (typeof value === "string") {
    return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
  }
  if (isBytes(value)) return "a Buffer";
  if (isList(value)) return "a list";
  if (isDate(value)) return Number.isNaN(value.getTime()) ? "an invalid Date" : "a Date";
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

export function refuse(what: string, accepted: string, value: unknown): never {
  throw new Error(`${what} must be ${accepted}, not ${quote(value)}`);
}

const NUMERAL = /\p{Nd}/u;

/** Unicode keeps each script's numerals together, from 0 to 9. */
function valueOfNumeral(numeral: string): number {
  const code = numeral.codePointAt(0)!;
  let zero = code;
  while (NUMERAL.test(String.fromCodePoint(zero - 1))) zero--;
  return (code - zero) % 10;
}

/** Text with any script's numerals, signs and marks as those of ASCII. */
export const plainNumerals = (text: string): string =>
  /^[ -~]*$/.test(text)
    ? text
    : text
        .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))
        .replace(/[\u200e\u200f\u061c]/g, "")
        .replace(/\p{Nd}/gu, (numeral) => String(valueOfNumeral(numeral)))
        .replace(/^[\u2010-\u2015\u2212]/, "-")
        .replace(/[٫٬٪]/g, (mark) => ".'%"["٫٬٪".indexOf(mark)]!);

const DECIMAL = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)$/;

/** Decimal text such as " 21,5" in plain ASCII ("21.5"), or undefined for any other text. */
function decimalText(text: string): string | undefined {
  if (isOversized(text)) return undefined;
  if (/^\d+$/.test(text)) return text;
  const plain = plainNumerals(text.trim());
  return DECIMAL.test(plain) ? plain.replace(",", ".").replace("+", "") : undefined;
}

/** The number that a number, a BigInt or decimal text stands for. */
export function toNumber(value: unknown): number | undefined {
  if (typeof value === "number" || typeof value === "bigint") return Number(value);
  const text = typeof value === "string" ? decimalText(value) : undefined;
  return text === undefined ? undefined : Number(text);
}

export function toInteger(what: string, value: unknown, min: number, max: number): number {
  const number = toNumber(value);
  if (number !== undefined && Number.isInteger(number) && number >= min && number <= max) return number;
  return refuse(what, `a whole number from ${min} to ${max}`, value);
}

/** MQTT, serial and file nodes deliver text as bytes. An oversized Buffer is left undecoded, to be refused. */
export const decodeBytes = (value: unknown): unknown =>
  isBytes(value) && !isOversized(value) ? new TextDecoder().decode(value) : value;

export function toBytes(what: string, values: ArrayLike<unknown>): number[] {
  return Array.from(values, (value, index) =>
    isByte(value) ? value : refuse(`Byte ${index + 1} of ${what}`, "a whole number from 0 to 255", value),
  );
}

/** The form in which names are compared. An oversized one is left as it is, to match nothing. */
export const foldName = (name: string): string =>
  isOversized(name) ? name : name.trim().normalize("NFC").toLowerCase();

/** A loop is faster than `fill` for lists this short, and each write makes several. */
export function zeros(count: number): number[] {
  const list: number[] = [];
  while (list.length < count) list.push(0);
  return list;
}

export const range = (count: number, first = 0): number[] =>
  Array.from({ length: count }, (_, i) => first + i);
