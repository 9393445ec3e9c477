/** Numbers as their decimal digits, so that rounding follows what was written and not its nearest binary value. */

export interface Decimal {
  readonly negative: boolean;
  /** With no leading zero, unless it is "0". */
  readonly whole: string;
  readonly fraction: string;
}

/** A limit on exponents, so that "1e999999999" is not written out in full. */
const FARTHEST_EXPONENT = 400;

/** Takes the form of JavaScript's own number text, such as "-1.5e-7". */
export function decimalOf(text: string): Decimal {
  const [, sign, whole = "", fraction = "", exponent = "0"] = /^(-?)(\d*)\.?(\d*)(?:e(.+))?$/i.exec(text)!;
  const point = whole.length + Math.max(Math.min(Number(exponent), FARTHEST_EXPONENT), -FARTHEST_EXPONENT);
  const digits = ("0".repeat(Math.max(-point, 0)) + whole + fraction).padEnd(point, "0");
  const cut = Math.max(point, 0);
  return {
    negative: sign === "-",
    whole: digits.slice(0, cut).replace(/^0+/, "") || "0",
    fraction: digits.slice(cut),
  };
}

/** Like `decimalOf`, for digits with at most a minus sign. */
export function wholeOf(text: string): Decimal {
  const negative = text[0] === "-";
  let first = negative ? 1 : 0;
  while (text[first] === "0" && first < text.length - 1) first++;
  return { negative, whole: text.slice(first), fraction: "" };
}

/** With exactly `places` decimals. A tie goes away from zero, and zero has no sign. */
export function rounded({ negative, whole, fraction }: Decimal, places: number): string {
  if (!places && !fraction && !negative) return whole;
  let digits = whole + fraction.slice(0, places).padEnd(places, "0");
  if ((fraction[places] ?? "0") >= "5") digits = String(BigInt(digits) + 1n).padStart(digits.length, "0");
  const text = places ? `${digits.slice(0, -places)}.${digits.slice(-places)}` : digits;
  return negative && /[1-9]/.test(digits) ? `-${text}` : text;
}

/** How many of its significant digits stand within `places` decimals. */
export const significantWithin = ({ whole, fraction }: Decimal, places: number): number =>
  (whole + fraction.slice(0, places)).replace(/^0+/, "").length;

/** How many decimals a number has, without floating-point error: 1 for 0.1 + 0.2. */
export const placesOf = (number: number): number =>
  decimalOf(number.toPrecision(15)).fraction.replace(/0+$/, "").length;
