/** Numbers as sensors and people write them: with units, exponents, and the marks of any country. */
import { type Decimal, decimalOf, placesOf, wholeOf } from "./decimal";
import { toText } from "./payload";
import { couldBeUnit, isCurrency, isMultiplier, isSameUnit, isUnit, powerBetween } from "./units";
import type { WriteOptions } from "./write-options";

export interface Quantity {
  readonly decimal: Decimal;
  /** How many decimals it was given with. */
  readonly places: number;
  /** The digits as they were typed, zeros and all, such as "007" or "21.50". */
  readonly typed?: string;
  /** The payload's, or else the node's; empty for a plain number. */
  readonly unit: string;
  /** True for text such as "1,000", which may be a thousand or one. */
  readonly ambiguous?: boolean;
}

export type ReadOptions = Pick<WriteOptions, "unit" | "decimalMark" | "format">;

const DIGITS = /^\d+$/;
const PARTS = /^([+-]?)([.,]?\d(?:[\d.,'’]|\s(?=\d{3}))*)(e[+-]?\d+)?(\s*)(.*)$/is;
const CURRENCY_FIRST = /^([+-]?)([A-Z]{1,2}\$|\p{Sc})\s?([+-]?[.,]?\d[^/]*)(\/.+)?$/u;
const NAMED_CURRENCY_FIRST = /^(\p{L}+\.?)\s?([+-]?[.,]?\d[^/]*)(\/.+)$/u;
const GROUPED = /^([1-9]\d{0,2}(?:(\D)\d{3})(?:\2\d{3})*)(?:(?!\2)[.,](\d*))?$/;
export const HEX = /^0x[\da-f]+$/i;
const NUMBER_FIRST = /^["']?[+-]?(\p{Sc}\s?[+-]?)?[.,]?\d/u;
const ONE_MARK = /^[1-9]\d{0,2}[.,]\d{3}$/;

export const isIpAddress = (text: string): boolean =>
  /^\d{1,3}(\.\d{1,3}){3}$/.test(text) && text.split(".").every((part) => Number(part) <= 255);

/** The digits with at most a decimal point, or undefined if their marks make no number. */
function withoutGroups(digits: string, { decimalMark }: ReadOptions): string | undefined {
  const groupMark = { auto: undefined, point: ",", comma: "." }[decimalMark];
  const groupsOnce = groupMark !== undefined && ONE_MARK.test(digits) && digits.includes(groupMark);
  if (!groupsOnce && /^\d*[.,]?\d*$/.test(digits)) return digits.replace(",", ".");
  const [, whole, , fraction] = GROUPED.exec(digits) ?? [];
  if (!whole || isIpAddress(digits)) return undefined;
  return whole.replace(/\D/g, "") + (fraction === undefined ? "" : `.${fraction}`);
}

/** Under plain `auto` a number makes a reading only with a known unit; elsewhere it does with any word. */
function takesUnit(word: string, gap: string, { unit, format }: ReadOptions): boolean {
  // "21st" is no weight in stones.
  if (!unit && format === "auto") return isUnit(word) && (gap !== "" || word.toLowerCase() !== "st");
  return isUnit(word) || couldBeUnit(word) || isSameUnit(word, unit);
}

function readText(text: string, options: ReadOptions): Quantity | undefined {
  // The commonest text needs none of the patterns below.
  if (DIGITS.test(text)) return { decimal: wholeOf(text), places: 0, typed: text, unit: options.unit };
  const [, minus, currency, amount, per = ""] = CURRENCY_FIRST.exec(text) ?? [];
  if (currency) {
    // Where these signs come first, a comma marks thousands.
    const decimalMark =
      options.decimalMark === "auto" && "$£¥".includes(currency) ? "point" : options.decimalMark;
    return readText(`${minus}${amount} ${currency.at(-1)}${per}`, { ...options, decimalMark });
  }
  const [, name, price, perUnit] = NAMED_CURRENCY_FIRST.exec(text) ?? [];
  if (name && isCurrency(name)) return readText(`${price} ${name}${perUnit}`, options);
  const [, sign, digits, exponent = "", gap = "", ownUnit = ""] = PARTS.exec(text) ?? [];
  const bare = digits && !HEX.test(text) && withoutGroups(digits, options);
  if (!bare || (ownUnit && !takesUnit(ownUnit, gap, options))) return undefined;
  const unit = ownUnit || options.unit;
  // With nothing to say that it is a number, "1E2" may be hex, and "21 100" two numbers.
  const doubtful = !/[.,]/.test(digits) && (/^e\d/i.test(exponent) || digits.includes(" "));
  if (doubtful && !unit && options.format === "auto") return undefined;
  const signed = (sign === "-" ? sign : "") + bare;
  const decimal = decimalOf(signed + exponent);
  return {
    decimal,
    places: decimal.fraction.length,
    typed: exponent ? undefined : /[1-9]/.test(bare) ? signed : bare,
    unit,
    ambiguous: options.decimalMark === "auto" && ONE_MARK.test(digits) && digits.includes(","),
  };
}

/** Undefined for a value that is no finite number, and no text or Buffer that spells one. */
export function readQuantity(value: unknown, options: ReadOptions): Quantity | undefined {
  const { unit, format } = options;
  const text = toText(value);
  // Where any text may come, quotes are a part of it.
  if (!unit && format === "auto" && text && typeof value === "string" && value.includes('"'))
    return undefined;
  if (text !== undefined) return readText(text, options);
  if (typeof value === "bigint" || Number.isSafeInteger(value))
    return { decimal: wholeOf(String(value)), places: 0, unit };
  if (typeof value !== "number" || !Number.isFinite(value)) return undefined;
  return { decimal: decimalOf(String(value)), places: placesOf(value), unit };
}

const textOf = ({ negative, whole, fraction }: Decimal): string =>
  `${negative ? "-" : ""}${whole}.${fraction}`;

export const numberOf = ({ decimal }: Quantity): number => Number(textOf(decimal));

/** The same amount in `unit`, such as 0.85 W for 850 mW. Undefined unless the units differ at most in their prefix. */
export function convert(quantity: Quantity, unit: string): Quantity | undefined {
  const power = powerBetween(quantity.unit, unit);
  if (power === undefined) return undefined;
  const decimal = decimalOf(`${textOf(quantity.decimal)}e${power}`);
  return { decimal, unit, places: power ? decimal.fraction.replace(/0+$/, "").length : quantity.places };
}

export const startsWithNumber = (payload: unknown): boolean => NUMBER_FIRST.test(toText(payload) ?? "");

/** A payload as a number of `unit`, or of any unit if that is empty. Undefined if it is none. */
export function readAmount(
  payload: unknown,
  unit: string,
  decimalMark: ReadOptions["decimalMark"] = "auto",
): number | undefined {
  const quantity = readQuantity(payload, { unit, decimalMark, format: "number" });
  if (!quantity) return undefined;
  if (!unit) return isMultiplier(quantity.unit) ? undefined : numberOf(quantity);
  const converted = convert(quantity, unit);
  return converted && numberOf(converted);
}
