import { t } from "../dom";

/** Generic presets that differ only in their number of digits share a title. A catalogue's key has no points. */
export function presetTitle(id: string): string {
  const [, family = id, digits = ""] = /^(generic(?:-anode)?)-(\d+)$/.exec(id) ?? [];
  return t(`preset.${family.replaceAll(".", "-")}`, { digits });
}
