/** Numbers as sensors and people write them: with units, exponents, and the marks of any country. */
import { plainNumerals } from "../input";
import { type Decimal, decimalOf, placesOf, wholeOf } from "./decimal";
import { isUnit } from "./units";
import type { WriteOptions } from "./write-options";

export interface Quantity {
  readonly decimal: Decimal;
  /** How many decimals it was given with. */
  readonly places: number;
  /** Text's own digits, zeros and all, such as "007" or "21.50". */
  readonly typed?: string;
  /** Its own, or else the node's; empty for a plain number. */
  readonly unit: string;
  /** Such as "1,000", which may be a thousand or one. */
  readonly ambiguous?: boolean;
}

type Reading = Pick<WriteOptions, "unit" | "decimalMark" | "format">;

const DIGITS = /^\d+$/;
const PARTS = /^([+-]?)([.,]?\d(?:[\d.,'’]|\s(?=\d{3}))*)(e[+-]?\d+)?(\s*)(.*)$/is;
const GROUPED = /^([1-9]\d{0,2}(?:(\D)\d{3})(?:\2\d{3})*)(?:(?!\2)[.,](\d*))?$/;
const ONE_MARK = /^[1-9]\d{0,2}[.,]\d{3}$/;
const IP_ADDRESS = /^(?:(?:25[0-5]|2[0-4]\d|[01]\d\d)(?:\.|$)){4}$/;

/** The digits with at most a decimal point, or undefined if their marks make no number. */
function withoutGroups(digits: string, { decimalMark }: Reading): string | undefined {
  const groupMark = { auto: undefined, point: ",", comma: "." }[decimalMark];
  const groupsOnce = groupMark !== undefined && ONE_MARK.test(digits) && digits.includes(groupMark);
  if (!groupsOnce && /^\d*[.,]?\d*$/.test(digits)) return digits.replace(",", ".");
  const [, whole, , fraction] = GROUPED.exec(digits) ?? [];
  if (!whole || IP_ADDRESS.test(digits.replace(/^\d+/, (first) => first.padStart(3, "0")))) return undefined;
  return whole.replace(/\D/g, "") + (fraction === undefined ? "" : `.${fraction}`);
}

function readText(text: string, options: Reading): Quantity | undefined {
  // The commonest text needs none of the patterns below.
  if (DIGITS.test(text)) return { decimal: wholeOf(text), places: 0, typed: text, unit: options.unit };
  const [, sign, digits, exponent = "", gap, ownUnit = ""] = PARTS.exec(plainNumerals(text.trim())) ?? [];
  const bare = digits && withoutGroups(digits, options);
  if (!bare || (ownUnit && !isUnit(ownUnit, options.unit))) return undefined;
  // "21st" is no weight in stones.
  if (ownUnit.toLowerCase() === "st" && !gap && options.unit !== ownUnit) return undefined;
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

/** Undefined for any other value, NaN and the infinities among them. */
export function readQuantity(value: unknown, options: Reading): Quantity | undefined {
  if (typeof value === "string") return readText(value, options);
  const { unit } = options;
  if (typeof value === "bigint" || Number.isSafeInteger(value))
    return { decimal: wholeOf(String(value)), places: 0, unit };
  if (typeof value !== "number" || !Number.isFinite(value)) return undefined;
  return { decimal: decimalOf(String(value)), places: placesOf(value), unit };
}

export const numberOf = ({ decimal: { negative, whole, fraction } }: Quantity): number =>
  Number(`${negative ? "-" : ""}${whole}.${fraction}`);

/** What Home Assistant and others send for a sensor that has no value. */
export const isUnavailable = (value: unknown): boolean =>
  typeof value === "string" && /^(unavailable|unknown|none|nan)$/i.test(value.trim());
