import { type Canvas, prepareWrite, type Write } from "../format/write";
import { WRITE_DEFAULTS } from "../format/write-options";
import type { AdjustSettings } from "../schemas/adjust";
import type { Dial } from "./dial";

/** The dial's value in its field. Throws if the panel has no such field. */
export function dialFace(dial: Dial, settings: AdjustSettings, canvas: Canvas): Write {
  const { label, start, width, duration } = settings;
  const options = { ...WRITE_DEFAULTS, ...dial.writeOptions, label, start, width, duration };
  const face = prepareWrite(dial.value, options, canvas);
  if (!options.unit) return face;
  // The unit must not take the place of a decimal, or a step would not be seen.
  const bare = prepareWrite(dial.value, { ...options, unit: "" }, canvas);
  return face.drawn!.content.caption.startsWith(bare.drawn!.content.caption) ? face : bare;
}
