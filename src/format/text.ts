/** Text and raw segments in their field. Unlike numbers, they scroll or are clipped if they do not fit. */
import { hex } from "../hex";
import { isByte, isBytes, isList, quote, refuse, toBytes } from "../input";
import { fitSeparated } from "./clocks";
import { alignOf, type Content, type Target, tooLong } from "./content";
import { cellsToText, charactersOf, textToCells } from "./font";
import { clipText, fitOnColons, fitText, scrollLoop } from "./layout";
import { isIpAddress } from "./quantity";
import { isMultiplier, unitSpellings } from "./units";

export const LONGEST_TEXT = 1000;
const CLOCK_TEXT = /^-?\p{Nd}+(:\p{Nd}{2}){1,2}(\s?[ap]m)?$/iu;
// An exponent or a multiplier, as in "1234e5" and "1234 k", is a part of its number. "CO2 812" has two numbers.
const NUMBER_IN_TEXT =
  /-?\p{Nd}+(?:[.,'’]\p{Nd}+|(?<!\p{L}\p{Nd})\s\p{Nd}{3}(?!\p{Nd}))*(?:[eE][+-]?\p{Nd}+)?(?=\s?(\S*))/gu;
const DOLLAR_BY_NUMBER = /\$(?=\s?[-.]?\d)|(?<=\d\s?)\$/g;

function layOut(cells: number[], caption: string, target: Target): Content {
  const { field, options } = target;
  const fitted = fitText(cells, field, alignOf(target) ?? "left");
  if (fitted) return { cells: fitted, scrolls: false, caption };
  const scrolls = options.overflow !== "clip";
  return {
    cells: scrolls ? scrollLoop(cells, field) : clipText(cells, field),
    scrolls,
    caption,
    overflows: true,
  };
}

/** The beginning of a text that its field has room for. */
function clipped(text: string, { field, glyphs }: Target): string {
  let shown = "";
  for (const character of charactersOf(text)) {
    if (!fitText(textToCells(shown + character, glyphs).cells, field, "left")) break;
    shown += character;
  }
  return shown;
}

export function renderText(value: unknown, target: Target): Content {
  const readable = ["string", "number", "bigint", "boolean"].includes(typeof value);
  if (!readable) refuse("A text payload", "text, a number or a Buffer of UTF-8", value);
  const text = String(value).replace(/[\r\n]+$/, "");
  const { cells, unknown } = textToCells(text, target.glyphs);
  const laidOut = layOut(cells, text, target);
  const known = unknown.reduce((rest, character) => rest.replace(character, " "), text);
  const content = {
    ...laidOut,
    text: laidOut.overflows && !laidOut.scrolls ? clipped(known, target) : known,
  };
  if (!unknown.length) return content;
  return {
    ...content,
    warning: `No glyph for ${[...new Set(unknown)].slice(0, 10).map(quote).join(", ")}; left blank`,
  };
}

export function renderSegments(value: unknown, target: Target): Content {
  const list = isByte(value) ? [value] : value;
  if (!isList(list) && !isBytes(list)) refuse("A segments payload", "an array of bytes or a Buffer", value);
  if (list.length > LONGEST_TEXT)
    throw new Error(`Segments are at most 1,000 bytes; this payload has ${list.length}`);
  const bytes = toBytes("the segments", list);
  const content = layOut(bytes, hex(bytes), target);
  return { ...content, text: cellsToText(content.scrolls ? bytes : content.cells) };
}

/** Text such as "7:05", moved to where the panel has a colon or a point, or else with a dash. */
function renderClockText(caption: string, target: Target): Content | undefined {
  const align = alignOf(target) ?? "left";
  const cells = fitOnColons(textToCells(caption, target.glyphs).cells, target.field, align);
  if (cells) return { cells, scrolls: false, caption };
  return fitSeparated(caption, { ...target, options: { ...target.options, align } });
}

/** Whether the first `length` characters of a text end part way through a number. */
const cutsNumber = (text: string, length: number): boolean =>
  [...text.matchAll(NUMBER_IN_TEXT)].some(({ index, 0: number, 1: nextWord = "" }) => {
    const end = index + number.length;
    const wholeEnd = isMultiplier(nextWord) ? text.indexOf(nextWord, end) + 1 : end;
    return index < length && length < wholeEnd && !isIpAddress(number);
  });

/** Text under `auto` that is no reading, shown so that no part of it passes for another number. */
export function renderAutoText(text: string, target: Target): Content {
  const time = CLOCK_TEXT.test(text.trim()) && renderClockText(text.trim(), target);
  if (time) return time;
  // On seven segments, "$2" would read as 52.
  const hidesDollar = text.includes("$") && !unitSpellings("$", target).length;
  const shown = hidesDollar ? text.replace(DOLLAR_BY_NUMBER, " ") : text;
  const content = renderText(shown, target);
  const isCut = content.overflows && !content.scrolls && cutsNumber(shown, clipped(shown, target).length);
  return isCut ? tooLong(text, target.field) : content;
}
