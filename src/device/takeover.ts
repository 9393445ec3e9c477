import type { Key } from "../chip/keys";
import { blankRam, type Led, modeFor, setLeds } from "../chip/leds";
import { DEFAULT_BRIGHTNESS } from "../screen/dimmer";
import { KEY_SCHEMA } from "../keys/options";
import { KeyWatcher } from "../keys/watcher";
import { readSettings } from "../settings";
import type { DeviceParts } from "./parts";

const PRESSES = readSettings(KEY_SCHEMA, { events: ["press"] });

/** Sole use of a device's display and keys, for the wizard and the panel test. Flows' writes wait until `end`. */
export class Takeover {
  constructor(
    private readonly device: DeviceParts,
    onPress: (key: Key) => void,
  ) {
    this.light([]);
    device.keys.lendTo(new KeyWatcher(device.panel, PRESSES, ({ key }) => onPress([key.ks, key.k])));
  }

  /** Lights these LEDs and no others. */
  light(leds: readonly Led[]): void {
    const { chip } = this.device.panel;
    const mode = modeFor(chip, leds);
    if (!mode) throw new Error(`No mode of the ${chip.name} lights all these LEDs at once`);
    const ram = setLeds(blankRam(chip), leds);
    this.device.driver.setOverride({ ram, grids: mode.grids, on: true, level: DEFAULT_BRIGHTNESS - 1 });
  }

  end(): void {
    this.device.keys.lendTo(undefined);
    this.device.driver.setOverride(undefined);
  }
}
