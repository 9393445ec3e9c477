import type { Key } from "../chip/keys";
import { blankRam, type Led, modeFor, setLeds } from "../chip/leds";
import type { Panel } from "../board/panel";
import { DEFAULT_BRIGHTNESS } from "../display/dimmer";
import type { Driver } from "../driver/driver";
import { KEY_SCHEMA } from "../keys/options";
import type { KeyPoller } from "../keys/poller";
import { KeyWatcher } from "../keys/watcher";
import { readSettings } from "../settings";

const PRESSES = readSettings(KEY_SCHEMA, { events: ["press"] });

/** A device's display and keys in a borrower's hands. Writes wait, and listeners hear nothing, until `end`. */
export class Loan {
  constructor(
    private readonly panel: Panel,
    private readonly driver: Driver,
    private readonly keys: KeyPoller,
    onPress: (key: Key) => void,
  ) {
    this.light([]);
    keys.lendTo(new KeyWatcher(panel, PRESSES, ({ key }) => onPress([key.ks, key.k])));
  }

  /** Lights these LEDs and no others. */
  light(leds: readonly Led[]): void {
    const { chip } = this.panel;
    const mode = modeFor(chip, leds);
    if (!mode) throw new Error(`No mode of the ${chip.name} lights all these LEDs at once`);
    const ram = setLeds(blankRam(chip), leds);
    this.driver.setOverride({ ram, grids: mode.grids, on: true, level: DEFAULT_BRIGHTNESS - 1 });
  }

  end(): void {
    this.keys.lendTo(undefined);
    this.driver.setOverride(undefined);
  }
}
