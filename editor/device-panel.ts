import { CHIP_SETTING, findChip } from "../src/chip/variants";
import { isBlank } from "../src/input";
import { loadPanel, type Panel } from "../src/board/panel";
import { DEVICE_SCHEMA } from "../src/schemas/device";
import { type Canvas, fieldOf } from "../src/format/write";
import { WRITE_DEFAULTS, type WriteOptions } from "../src/format/write-options";
import { readSetting, toFlag } from "../src/settings";
import { readableSettings } from "./validators";

/** The panel that a config node's properties describe. Throws if they are wrong. */
export function panelOf({ chip, panel, flip, modules }: Record<string, unknown>): Panel {
  return loadPanel(
    findChip(readSetting(CHIP_SETTING, chip, "chip")),
    isBlank(panel) ? undefined : panel,
    toFlag(flip),
    readSetting(DEVICE_SCHEMA.modules, modules, "modules"),
  );
}

/** The panel of a flow node's device, if that is chosen and valid. */
export function panelOfDevice(id: unknown): Panel | undefined {
  try {
    const device = RED.nodes.node(String(id));
    return device && panelOf(device);
  } catch {
    return undefined;
  }
}

/** What a flow node's device draws with, if that is chosen and valid. */
export function canvasOfDevice(id: unknown): Canvas | undefined {
  const [device, panel] = [RED.nodes.node(String(id)), panelOfDevice(id)];
  if (!device || !panel) return undefined;
  const { glyphs, timeZone } = readableSettings(DEVICE_SCHEMA, (name) => device[name]);
  return { panel, glyphs, timeZone };
}

/** The check that a node's digits are on its device's panel. */
export const FIELD_FITS_PANEL = {
  names: ["start", "width"] as const,
  check: ({ start, width }: Pick<WriteOptions, "start" | "width">, panel?: Panel): unknown =>
    panel?.digits.length && fieldOf(panel, { ...WRITE_DEFAULTS, start, width }),
};
