/** The doubtful comma: "1,000" is read as one, but may be a thousand. Whatever reads a number warns of it. */
import { decodeBytes, quote } from "../input";
import { amountsIn } from "./duration";
import { toText } from "./payload";
import { numberOf, type Quantity, readQuantity, type ReadOptions } from "./quantity";

const SET_DECIMAL_MARK =
  'A number such as "1,000" is read as 1.000. If its comma marks thousands, set decimalMark to point; if not, to comma';

function doubtfulNumberIn(payload: unknown, options: ReadOptions): Quantity | undefined {
  if (!toText(payload)?.includes(",")) return undefined;
  const numbers = options.format === "duration" ? [payload, ...amountsIn(payload)] : [payload];
  return numbers.map((number) => readQuantity(number, options)).find((quantity) => quantity?.ambiguous);
}

/** For a reader that has the setting `decimalMark`. */
export const commaAdvice = (payload: unknown, options: ReadOptions): string | undefined =>
  doubtfulNumberIn(payload, options) && SET_DECIMAL_MARK;

/** For a reader that lacks that setting: give it each payload that was read as `format`, and it warns once. */
export function commaWarner(
  format: ReadOptions["format"],
  warn: (text: string) => void,
): (payload: unknown) => void {
  let warned = false;
  return (payload) => {
    const number = !warned && doubtfulNumberIn(payload, { format, unit: "", decimalMark: "auto" });
    if (!number) return;
    warned = true;
    warn(
      `${quote(decodeBytes(payload))} is read as ${numberOf(number)}. If its comma marks thousands, send the number without it`,
    );
  };
}
