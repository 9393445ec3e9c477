/** Putting cells on the digits of a field. */
import { range, zeros } from "../input";
import { type Align, BARS, COLON, DP, type Field, NUMERALS, POINT, UNDERSCORE } from "../board/cells";

const offsetFor = (spare: number, align: Align): number =>
  align === "left" ? 0 : align === "right" ? spare : spare >> 1;

const padded = (cells: number[], width: number): number[] => cells.concat(zeros(width - cells.length));

/** Lays cells out from `offset` on, perhaps past the field's end. A point with no LED takes a digit, as segment d. */
function spread(cells: readonly number[], field: Field, offset: number): number[] {
  const placed = zeros(offset);
  for (const cell of cells) {
    const bare = cell & ~POINT;
    if (bare === cell) placed.push(cell);
    else if ((field[placed.length] ?? 0) & DP) placed.push(bare | DP);
    else if (bare & ~COLON) placed.push(bare & ~COLON, UNDERSCORE | (bare & COLON));
    else placed.push(UNDERSCORE | bare);
  }
  return placed;
}

/** Aligns text in its field. Returns undefined if it is too long. */
export function fitText(cells: readonly number[], field: Field, align: Align): number[] | undefined {
  for (let spare = field.length - cells.length; spare >= 0; spare--) {
    const placed = spread(cells, field, offsetFor(spare, align));
    if (placed.length <= field.length) return padded(placed, field.length);
  }
  return undefined;
}

/** As much of the text as fits, from its first cell on. */
export const clipText = (cells: readonly number[], field: Field): number[] =>
  padded(spread(cells.slice(0, field.length), field, 0).slice(0, field.length), field.length);

/** One whole round of a scroll: the text, then a gap that lets it leave the field. */
export function scrollLoop(cells: readonly number[], field: Field): number[] {
  const hasPoints = field.some((bits) => bits & DP);
  const text = hasPoints ? [...cells] : spread(cells, field, 0);
  return padded(text, text.length + field.length);
}

/** The part of a scroll's loop that the field shows at this step. */
export const scrollWindow = (loop: readonly number[], field: Field, step: number): number[] =>
  clipText(
    field.map((_, index) => loop[(step + index) % loop.length]!),
    field,
  );

/** Whether a digit that lacks some LEDs would lose this cell, or turn it into another numeral. */
function misreads(cell: number, has: number): boolean {
  if (cell & POINT && !(has & DP)) return true;
  const seen = cell & BARS & has;
  return seen !== (cell & BARS) && (seen === 0 || NUMERALS.includes(seen));
}

function fitAt(cells: readonly number[], field: Field, offset: number): number[] | undefined {
  const placed = zeros(field.length);
  for (let index = 0; index < cells.length; index++) {
    const cell = cells[index]!;
    if (misreads(cell, field[offset + index]!)) return undefined;
    placed[offset + index] = cell & POINT ? (cell & ~POINT) | DP : cell;
  }
  return placed;
}

/** Aligns a number in its field. Returns undefined if it is too long, or if missing LEDs would change how it reads. */
export function fitNumber(cells: readonly number[], field: Field, align: Align): number[] | undefined {
  const spare = field.length - cells.length;
  return spare < 0 ? undefined : fitAt(cells, field, offsetFor(spare, align));
}

/** Each place where these cells could start, the aligned one first and then from the right. */
function offsetsFor(cells: readonly number[], field: Field, align: Align): number[] {
  const spare = field.length - cells.length;
  return spare < 0 ? [] : [offsetFor(spare, align), ...range(spare + 1).reverse()];
}

/** Fits cells at the first offset that puts each colon on a digit that has one of `marks` (`COLON`, `DP` or both). */
function fitWhere(
  cells: readonly number[],
  field: Field,
  offsets: number[],
  marks: number,
): number[] | undefined {
  for (const offset of offsets) {
    const marked = cells.every((cell, index) => !(cell & COLON) || field[offset + index]! & marks);
    const placed = marked && fitAt(cells, field, offset);
    if (placed) return placed;
  }
  return undefined;
}

/** Fits a number wherever the panel has the point that it needs. */
export const fitAnywhere = (cells: readonly number[], field: Field): number[] | undefined =>
  fitWhere(cells, field, offsetsFor(cells, field, "right"), 0);

/** Fits cells wherever the panel has the colons that they need. */
export const fitOnColons = (cells: readonly number[], field: Field, align: Align): number[] | undefined =>
  fitWhere(cells, field, offsetsFor(cells, field, align), COLON);

/** Fits a time so that its colons show, as points if need be. It keeps `align` if that is possible. */
export function fitOnMarks(
  cells: readonly number[],
  field: Field,
  align: Align | undefined,
): number[] | undefined {
  const offsets = offsetsFor(cells, field, align ?? "right");
  return (
    (align && fitWhere(cells, field, offsets.slice(0, 1), COLON | DP)) ??
    fitWhere(cells, field, offsets, COLON) ??
    fitWhere(cells, field, offsets, COLON | DP)
  );
}
