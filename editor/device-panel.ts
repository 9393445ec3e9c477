import { CHIP_SETTING, findChip } from "../src/chip/variants";
import { isBlank } from "../src/input";
import { loadPanel, type Panel } from "../src/board/panel";
import { readSetting, toFlag } from "../src/settings";

/** The panel that a config node's properties describe. Throws if they are wrong. */
export function panelOf({ chip, panel, flip }: Record<string, unknown>): Panel {
  return loadPanel(
    findChip(readSetting(CHIP_SETTING, chip, "chip")),
    isBlank(panel) ? undefined : panel,
    toFlag(flip),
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
