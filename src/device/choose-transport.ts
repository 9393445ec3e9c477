import type { DeviceSettings } from "./settings";
import { Emulator } from "../emulator/emulator";
import { EmulatorPort } from "../emulator/port";
import { type Claim, claimPins, releasePins } from "../gpio/claims";
import { findController } from "../gpio/controllers";
import { HardwarePort } from "../gpio/hardware-port";
import { completePins } from "../gpio/pin-names";
import type { Pins, Port } from "../gpio/pins";
import { BitBanged } from "../transport/bit-banged";
import type { Transport } from "../transport/transport";

/** Stands in for a Pi, and claims the pins all the same, so that a clash shows before the flow moves to one. */
class StandInPort extends EmulatorPort {
  constructor(
    emulator: Emulator,
    private readonly claim: Claim,
  ) {
    super(emulator, "no Pi header found");
  }

  override open(): Pins {
    claimPins(this.claim);
    return super.open();
  }

  override close(): void {
    releasePins(this.claim);
    super.close();
  }
}

function mayHaveHeader(): boolean {
  try {
    return findController("") !== undefined;
  } catch {
    // The hardware port will meet the same fault, and report it.
    return true;
  }
}

/** The `auto` rule. Hardware that is there and fails never gives way to the emulator. */
function choosePort(settings: DeviceSettings): Port {
  const { chip, backend, gpiochip } = settings;
  if (backend === "emulator") return new EmulatorPort(new Emulator({ chip }));
  const pins = completePins(settings, !gpiochip);
  if (!pins) {
    if (backend !== "auto")
      throw new Error(`The ${backend} back end needs the pins stb, clk and dio; none is set`);
    return new EmulatorPort(new Emulator({ chip }), "no pins set");
  }
  const name = settings.name || `${chip} on STB ${pins.stb}`;
  if (backend === "auto" && !gpiochip && !mayHaveHeader()) {
    return new StandInPort(new Emulator({ chip }), { name, controller: "", pins });
  }
  return new HardwarePort({ name, backend, gpiochip, pins });
}

/** Which wires a device takes, as text to compare; undefined if it takes none. */
export const placeOf = ({ backend, gpiochip, stb, clk, dio }: DeviceSettings): string | undefined =>
  backend === "emulator" || stb === undefined ? undefined : [gpiochip, stb, clk, dio].join();

/** A program's own port replaces the back end. */
export const chooseTransport = (settings: DeviceSettings, ownPort?: Port): Transport =>
  new BitBanged(ownPort ?? choosePort(settings), settings.clockKHz);
