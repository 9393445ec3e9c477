import { type Key, keyInModule } from "../chip/keys";
import { type Led, modeFor, setLeds } from "../chip/leds";
import { DEFAULT_BRIGHTNESS } from "../screen/dimmer";
import { range } from "../input";
import { KEY_SCHEMA } from "../schemas/key-read";
import { KeyWatcher } from "../keys/watcher";
import { readSettings } from "../settings";
import type { Device } from "./device";

const PRESSES = readSettings(KEY_SCHEMA, { events: ["press"] });

/** Sole use of a device's display and keys, for the wizard and the panel test. Flows' writes wait until `end`. */
export class Takeover {
  constructor(
    private readonly device: Device,
    onPress: (key: Key) => void,
  ) {
    this.light([]);
    device.keys.lendTo(
      new KeyWatcher(device.panel, PRESSES, ({ key }) =>
        onPress(keyInModule([key.ks, key.k], key.module ?? 1)),
      ),
    );
  }

  /** Lights these LEDs and no others, on the first module or on all. */
  light(leds: readonly Led[], onAllModules = false): void {
    const { panel, driver } = this.device;
    const mode = modeFor(panel.chip, leds);
    if (!mode) throw new Error(`No mode of the ${panel.chip.name} lights all these LEDs at once`);
    const lit = range(onAllModules ? panel.modules : 1, 1).flatMap((module) => panel.ledsInRow(leds, module));
    driver.setOverride({
      picture: setLeds(panel.blankPicture(), lit),
      grids: mode.grids,
      brightness: DEFAULT_BRIGHTNESS,
      lastLit: DEFAULT_BRIGHTNESS,
    });
  }

  end(): void {
    this.device.keys.lendTo(undefined);
    this.device.driver.setOverride(undefined);
  }
}
