import { type Key, keyInModule } from "../chip/keys";
import { type Led, modeFor, setLeds } from "../chip/leds";
import { DEFAULT_BRIGHTNESS } from "../screen/dimmer";
import type { KeySubscription } from "../keys/router";
import type { Device } from "./device";

/** Sole use of a device's display and keys, for the wizard and the panel test. Flows' writes wait until `end`. */
export class Takeover {
  private readonly keys: KeySubscription;

  constructor(
    private readonly device: Device,
    onPress: (key: Key) => void,
  ) {
    this.light([]);
    this.keys = device.keys.claim(
      "wizard",
      () => true,
      ({ key }) => onPress(keyInModule([key.ks, key.k], key.module ?? 1)),
      { events: ["press"] },
    );
  }

  /** Lights these LEDs and no others, on each of these modules. */
  light(leds: readonly Led[], modules: readonly number[] = [1]): void {
    const { panel, driver } = this.device;
    const mode = modeFor(panel.chip, leds);
    if (!mode) throw new Error(`No mode of the ${panel.chip.name} lights all these LEDs at once`);
    const lit = modules.flatMap((module) => panel.ledsInRow(leds, module));
    driver.setOverride({
      picture: setLeds(panel.blankPicture(), lit),
      grids: mode.grids,
      brightness: DEFAULT_BRIGHTNESS,
      lastLit: DEFAULT_BRIGHTNESS,
    });
  }

  end(): void {
    this.keys.stop();
    this.device.driver.setOverride(undefined);
  }
}
