/** Characters as segments. */
import { isByte, isRecord, plainNumerals, quote, refuse } from "../input";
import { BARS, COLON, DP, type Field, NUMERALS, POINT } from "../board/cells";
import { FOURTEEN_BARS, shapeOf, shapeOn, toSevenSegments } from "../board/fourteen-segments";
import { readJson } from "../board/json";

export type Glyphs = ReadonlyMap<string, number>;

/** Segment letters such as "adg." as the low bits of a cell. */
const fromLetters = (letters: string): number =>
  toSevenSegments(shapeOf(letters)) | (letters.includes(".") ? DP : 0);

// Each entry: the characters that share a shape, then its segments. B and D are lower case, to differ from 8 and 0.
// prettier-ignore
const SEVEN_SEGMENT_SHAPES: [string, string][] = [
  ["A", "abcefg"], ["a@", "abcdeg"], ["Bb", "cdefg"], ["C([", "adef"], ["c", "deg"], ["Dd", "bcdeg"],
  ["E", "adefg"], ["e", "abdefg"], ["Ff", "aefg"], ["G", "acdef"], ["g", "abcdfg"], ["HXx", "bcefg"],
  ["h", "cefg"], ["Il|", "ef"], ["i", "e"], ["J", "bcde"], ["j", "bcd"], ["Kk", "acefg"], ["L", "def"],
  ["M", "acef"], ["m", "aceg"], ["N", "abcef"], ["n", "ceg"], ["O", "abcdef"], ["o", "cdeg"], ["Pp", "abefg"],
  ["Qq", "abcfg"], ["Rr", "eg"], ["Ss$", "acdfg"], ["Tt", "defg"], ["UV", "bcdef"], ["uv", "cde"],
  ["W", "bdf"], ["w", "acde"], ["Yy", "bcdfg"], ["Zz", "abdeg"],
  [" ", ""], ["!", "b."], ['"“”„', "bf"], ["#", "bcdefg"], ["%", "cf"], ["&", "acdeg"], ["'’", "b"], ["`‘", "f"],
  [")]", "abcd"], ["*°º˚", "abfg"], ["+}", "efg"], ["-‐‑‒–—―−", "g"], ["/", "beg"], ["\\", "cfg"], [";", "cd"],
  ["<", "afg"], ["=", "dg"], [">", "abg"], ["?", "abeg"], ["^", "abf"], ["_", "d"], ["{", "bcg"], ["~", "a"],
];

// Only the characters that differ on fourteen segments. Of the numerals that is the zero alone, slashed to differ from O.
// prettier-ignore
const FOURTEEN_SEGMENT_SHAPES: [string, string][] = [
  ["0", "abcdefkn"], ["B", "abcdg2jm"], ["D", "abcdjm"], ["Gg", "acdefg2"], ["I", "adjm"], ["i", "m"],
  ["K", "efg1kl"], ["k", "jklm"], ["l|", "jm"], ["M", "bcefhk"], ["m", "cegm"], ["N", "bcefhl"], ["Qq", "abcdefl"],
  ["R", "abefgl"], ["Ss", "acdg2h"], ["T", "ajm"], ["V", "efkn"], ["v", "en"], ["W", "bcefln"], ["w", "celn"],
  ["Xx", "hkln"], ["Y", "hkm"], ["Zz", "adkn"],
  ["#", "bcdgjm"], ["$", "acdfgjm"], ["%", "cfkn"], ["&", "adeg1hkl"], ["(<", "kl"], [")>", "hn"], ["*", "ghjklmn"],
  ["+", "gjm"], ["/", "kn"], ["\\", "hl"], [";", "jn"], ["^", "ln"], ["{", "g1kl"], ["}", "g2hn"],
];

function buildFont(): Glyphs {
  const font = new Map(NUMERALS.map((cell, numeral) => [String(numeral), cell]));
  const add = (shapes: [string, string][], bitsOf: (letters: string) => number): void => {
    for (const [characters, letters] of shapes)
      for (const character of characters) font.set(character, (font.get(character) ?? 0) | bitsOf(letters));
  };
  add(SEVEN_SEGMENT_SHAPES, fromLetters);
  add(FOURTEEN_SEGMENT_SHAPES, shapeOf);
  return font;
}

const FONT = buildFont();

/** By a digit's `Field` entry: the character that each shape reads as. */
const readings = new Map<number, Map<number, string>>();

function characterOf(cell: number, has: number): string {
  if (!readings.has(has)) {
    // Reversed, so that of the characters that share a shape the first wins: numerals before letters.
    const shapes = [...FONT].reverse().map(([character, glyph]) => [shapeOn(glyph, has), character] as const);
    readings.set(has, new Map(shapes));
  }
  return readings.get(has)!.get(shapeOn(cell, has)) ?? "?";
}

/** Cells as the characters that they look like, with `?` for a shape that is none. With no field, on seven segments. */
export const cellsToText = (cells: readonly number[], field: Field = []): string =>
  cells
    .map(
      (cell, index) =>
        characterOf(cell, field[index] ?? 0) + (cell & DP ? "." : "") + (cell & COLON ? ":" : ""),
    )
    .join("");

/** Whether a cell that follows a number could be read as a part of it, on any digit of the field. */
export function passesForNumeral(cell: number, field: Field, custom: Glyphs): boolean {
  // Even on fourteen segments, these letters are a 1, a 0 or a 5 at a glance.
  const lookalikes = [
    ...[..."0123456789"].map((numeral) => cellOf(numeral, custom)!),
    ...[..." -IlOS"].map((character) => FONT.get(character)!),
  ];
  // All seven-segment digits are alike here, so most fields have one kind.
  const kinds = new Set(field.map((has) => (has & FOURTEEN_BARS ? has : 0)));
  return [...kinds].some((has) => lookalikes.some((other) => shapeOn(other, has) === shapeOn(cell, has)));
}

/** Letters that Unicode does not decompose. */
const SPELLINGS = new Map(
  Object.entries({
    ß: "ss",
    æ: "ae",
    Æ: "AE",
    œ: "oe",
    Œ: "OE",
    ø: "o",
    Ø: "O",
    ł: "l",
    Ł: "L",
    đ: "d",
    Đ: "D",
    ı: "i",
    µ: "u",
    μ: "u",
  }),
);
// Cyrillic, then Greek, each followed by the Latin letter that it looks like.
const LOOKALIKES = new Map(
  "АA ВB ЕE КK МM НH ОO РP СC ТT УY ХX ІI ЈJ ЅS аa еe кk мm оo рp сc уy хx іi јj ѕs ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΥY ΧX αa ιi κk νv οo ρp υu χx"
    .split(" ")
    .map((pair): [string, string] => [pair[0]!, pair[1]!]),
);
const MARKS = new Map([
  [".", POINT],
  [",", POINT],
  [":", COLON],
]);

// Intl.Segmenter would do, but is missing or crashes in some small builds of Node.
const CHARACTER = /\p{RI}{2}|[^](?:[\p{M}\p{EMod}]|\u200d[^]?)*/gu;
export const charactersOf = (text: string): Iterable<string> =>
  /^[ -~]*$/.test(text) ? text : (text.normalize("NFC").match(CHARACTER) ?? []);

const cellOf = (character: string, custom: Glyphs): number | undefined =>
  custom.get(character) ?? FONT.get(character) ?? MARKS.get(character);

function append(cells: number[], cell: number): void {
  const joins = cell & (POINT | COLON) && cells.length && !(cells.at(-1)! & (cell | COLON));
  if (joins) cells[cells.length - 1]! |= cell;
  else cells.push(cell);
}

/** Spells a character that has no glyph with ones that have, such as "ß" as "ss". Returns undefined if it cannot. */
function spell(character: string, previous: string, custom: Glyphs): string[] | undefined {
  if (/^\p{Cf}+$/u.test(character)) return [];
  if (/^\s$/.test(character)) return [" "];
  // "m²" may become "m2", but "10²" must not become "102".
  if (/\p{No}/u.test(character) && /\p{Nd}/u.test(previous)) return undefined;
  const unmarked = SPELLINGS.get(character) ?? character.normalize("NFKD").replace(/\p{M}/gu, "");
  const plain = [...plainNumerals(unmarked)].map((one) => LOOKALIKES.get(one) ?? one);
  return plain.length && plain.every((one) => cellOf(one, custom) !== undefined) ? plain : undefined;
}

/** Text as cells, each point and colon joined to the character before it. */
export function textToCells(text: string, custom: Glyphs): { cells: number[]; unknown: string[] } {
  const cells: number[] = [];
  const unknown: string[] = [];
  let previous = "";
  for (const character of charactersOf(text)) {
    const cell = cellOf(character, custom);
    if (cell !== undefined) {
      append(cells, cell);
    } else {
      const spelling = spell(character, previous, custom);
      if (!spelling) unknown.push(character);
      for (const one of spelling ?? [" "]) append(cells, cellOf(one, custom)!);
    }
    previous = character;
  }
  return { cells, unknown };
}

function parseGlyph(character: string, value: unknown): number {
  const text = typeof value === "string" ? value.trim().toLowerCase() : undefined;
  if (text !== undefined && /^(g[12]|[a-hj-n. ])*$/.test(text)) {
    if (!/[12h-n]/.test(text)) return fromLetters(text);
    // A seven-segment digit keeps the built-in character: what it has of this shape may be another one, or nothing.
    const seven = (FONT.get(character) ?? fromLetters(text)) & BARS;
    return shapeOf(text) | seven | (fromLetters(text) & DP);
  }
  const byte = text !== undefined && /^(\d+|0x[\da-f]+|0b[01]+)$/.test(text) ? Number(text) : value;
  return isByte(byte)
    ? byte
    : refuse(
        `The glyph for ${quote(character)}`,
        'segment letters such as "adg" or "g1hk", or a byte',
        value,
      );
}

/** Reads `{ "€": "adefg", "7": 39 }`, as an object or as JSON text. */
export function parseGlyphs(source: unknown): Glyphs {
  const table = readJson("glyphs", source);
  if (!isRecord(table)) refuse("glyphs", 'an object such as {"€": "adefg"}', table);
  return new Map(
    Object.entries(table).map(([name, value]) => {
      const [character, ...more] = charactersOf(name);
      if (!character || more.length) refuse("The name of a glyph", "one character", name);
      return [character, parseGlyph(character, value)];
    }),
  );
}
