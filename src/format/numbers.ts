/** Numbers and readings in their field. They never scroll and are never cut. */
import { quote, refuse } from "../input";
import { alignOf, type Content, dashes, type Target, tooLong } from "./content";
import { rounded, significantWithin } from "./decimal";
import { textToCells } from "./font";
import { fitAnywhere, fitNumber } from "./layout";
import { toText } from "./payload";
import { convert, HEX, numberOf, type Quantity, readQuantity } from "./quantity";
import { isMultiplier, isSameUnit, isUnit, symbolOf, unitSpellings } from "./units";

const FEWEST_SIGNIFICANT = 2;

function padWithZeros(text: string, width: number): string {
  const zeros = "0".repeat(Math.max(width - text.replace(".", "").length, 0));
  return text.startsWith("-") ? `-${zeros}${text.slice(1)}` : zeros + text;
}

/** Text such as "7-05" in its field, right-aligned by default. Undefined if it does not fit. */
export function aligned(caption: string, target: Target): Content | undefined {
  const cells = fitNumber(
    textToCells(caption, target.glyphs).cells,
    target.field,
    alignOf(target) ?? "right",
  );
  return cells && { cells, scrolls: false, caption };
}

/** The first of a number's spellings that fits. If none does, the first is moved to where the panel has a point. */
function fit(spellings: readonly string[], unit: string, target: Target): Content | undefined {
  const { field, options, glyphs } = target;
  const unitCells = unit ? textToCells(unit, glyphs).cells : [];
  const cellsOf = (text: string): number[] => {
    const { cells } = textToCells(text, glyphs);
    return unit ? cells.concat(unitCells) : cells;
  };
  for (const spelling of spellings) {
    const forms = options.zeroPad
      ? [padWithZeros(spelling, field.length - unitCells.length), spelling]
      : [spelling];
    for (const text of forms) {
      const cells = fitNumber(cellsOf(text), field, alignOf(target) ?? "right");
      if (cells) return { cells, scrolls: false, caption: text + unit };
    }
  }
  const cells = spellings[0]!.includes(".") && fitAnywhere(cellsOf(spellings[0]!), field);
  return cells ? { cells, scrolls: false, caption: spellings[0] + unit } : undefined;
}

/** "21.500" as "21.5", "21.50" and "21.500", but with no fewer decimals than `fewest`. */
function withFewerZeros(text: string, fewest: number): string[] {
  const spellings = [text];
  if (!text.endsWith("0") || !text.includes(".")) return spellings;
  for (let places = text.split(".")[1]?.length ?? 0; places > fewest && spellings[0]!.endsWith("0"); places--)
    spellings.unshift(spellings[0]!.slice(0, places > 1 ? -1 : -2));
  return spellings;
}

/** The number alone, with as many decimals as fit. Also gives the most decimals to try with a unit. */
function fitBare(
  { decimal, places: given, unit }: Quantity,
  target: Target,
): [Content, places: number] | undefined {
  const { decimals } = target.options;
  const fewest = decimals ?? (unit ? given : 0);
  const most = decimals ?? (decimal.fraction ? Infinity : 0);
  for (let places = Math.min(most, target.field.length - decimal.whole.length); places >= 0; places--) {
    const content = fit(withFewerZeros(rounded(decimal, places), fewest), "", target);
    if (content) return [content, Math.min(places, fewest)];
  }
  return undefined;
}

/** With the first of `units` that fits, giving up decimals for it down to two significant digits. */
function fitWithUnit(
  { decimal }: Quantity,
  most: number,
  units: string[],
  target: Target,
): Content | undefined {
  for (let places = most; places >= 0; places--) {
    if (places < most && significantWithin(decimal, places) < FEWEST_SIGNIFICANT) break;
    for (const unit of units) {
      const content = fit([rounded(decimal, places)], unit, target);
      if (content) return content;
    }
  }
  return undefined;
}

/** A number whose unit may be left off: the node's own, or any on a node that has none. */
function fitQuantity(quantity: Quantity, target: Target): Content | undefined {
  const { typed, unit } = quantity;
  const { options } = target;
  if (typed && !unit && options.format === "auto" && options.decimals === undefined && !options.zeroPad) {
    const content = aligned(typed, target);
    if (content) return content;
  }
  const [bare, most = 0] = fitBare(quantity, target) ?? [];
  if (!bare || !unit) return bare;
  // A word that is no known unit, as in "230 volts", gives way to the node's unit.
  const shownUnit = unit === options.unit || isUnit(unit) ? unit : options.unit;
  return fitWithUnit(quantity, most, unitSpellings(shownUnit, target), target) ?? bare;
}

/** A number that would be taken for another without its unit: with all of that unit, or converted to the node's. */
function fitOtherUnit(quantity: Quantity, target: Target): Content | undefined {
  const unit = isUnit(quantity.unit) ? quantity.unit : symbolOf(quantity.unit);
  const [bare, most = 0] = fitBare(quantity, target) ?? [];
  const asGiven = bare && fitWithUnit(quantity, most, unitSpellings(unit, target).slice(0, 1), target);
  const converted = convert(quantity, target.options.unit);
  return asGiven ?? (converted && fitQuantity(converted, target));
}

function noRoomForUnit(value: unknown, { field, options }: Target): Content {
  const content = dashes(field);
  const cause = options.unit ? `, and this node's unit is ${options.unit}` : "";
  return {
    ...content,
    warning: `Cannot show ${quote(value)} with its unit${cause}; showing ${content.caption}`,
  };
}

export function renderQuantity(value: unknown, quantity: Quantity, target: Target): Content {
  const { unit } = target.options;
  const needsItsUnit = unit ? !isSameUnit(quantity.unit, unit) : isMultiplier(quantity.unit);
  return needsItsUnit
    ? (fitOtherUnit(quantity, target) ?? noRoomForUnit(value, target))
    : (fitQuantity(quantity, target) ?? tooLong(value, target.field));
}

export function renderHex(value: unknown, target: Target): Content {
  const text = toText(value) ?? "";
  const quantity = readQuantity(value, { ...target.options, unit: "" });
  // "1E2" is more likely hex without its "0x" than a hundred.
  const isPlain = quantity && !/[^\d\s.,'’+-]/.test(text);
  const number = HEX.test(text) ? Number(text) : isPlain ? numberOf(quantity) : undefined;
  if (!Number.isSafeInteger(number)) refuse("A hex payload", 'a whole number, or text such as "0x1F"', value);
  return fit([number!.toString(16).toUpperCase()], "", target) ?? tooLong(value, target.field);
}
