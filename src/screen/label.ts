/** A label, such as "In", that tells one writer's value from another's. */
import { type Content, dashes } from "../format/content";
import { textToCells } from "../format/font";
import { clipText, fitText } from "../format/layout";
import { type Canvas, prepareWrite } from "../format/write";
import { hasContent, type Layer } from "./layer";

/** Fewer dashes than this would not read as "no value". */
const FEWEST_DASHES = 3;

/** As in a reading that is short of room, ° may stand for °C or °F. */
const meaningOf = ({ caption }: Content): string =>
  caption.replace(/°[CF]$/, "°").replace(/^(-?)0+(?=\d)/, "$1");

/** The value drawn again without its first `skip` digits, if it loses nothing by that. */
function narrowed(layer: Layer, skip: number, canvas: Canvas): Content | undefined {
  const { value, content, field, options } = layer;
  const width = field.length - skip;
  if (width < 1 || content.scrolls) return undefined;
  if (content.caption === dashes(field).caption)
    return width < FEWEST_DASHES ? undefined : dashes(field.slice(skip));
  // A shorter bar has fewer steps.
  if (options.format === "bar") return undefined;
  const narrow = prepareWrite(value, { ...options, start: options.start + skip, width }, canvas).drawn!
    .content;
  return !narrow.overflows && meaningOf(narrow) === meaningOf(content) ? narrow : undefined;
}

/** Puts the label at the left of the layer's value, with a blank between; or else makes it the layer's heading. */
export function addLabel(layer: Layer, canvas: Canvas): void {
  const { label } = layer.options;
  layer.heading = undefined;
  if (!label || !hasContent(layer)) return;
  const { cells } = textToCells(label, canvas.glyphs);
  if (!cells.some(Boolean)) return;
  const labelCells = fitText(cells, layer.field.slice(0, cells.length), "left");
  const value = labelCells && narrowed(layer, cells.length + 1, canvas);
  if (value) {
    layer.content = {
      ...value,
      cells: [...labelCells, 0, ...value.cells],
      caption: `${label} ${value.caption}`,
      text: `${label} ${(value.text ?? value.caption).trim()}`,
    };
  } else {
    layer.heading = { cells: clipText(cells, layer.field), scrolls: false, caption: label };
  }
}
