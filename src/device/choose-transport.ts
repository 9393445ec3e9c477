import type { Connection, DeviceSettings } from "./settings";
import { findChip } from "../chip/variants";
import { Emulator } from "../emulator/emulator";
import { EmulatorPort } from "../emulator/port";
import { type Claim, claimPins, releasePins } from "../gpio/claims";
import { findController } from "../gpio/controllers";
import { HardwarePort } from "../gpio/hardware-port";
import { completePins } from "../gpio/pin-names";
import type { Pins, Port } from "../gpio/pins";
import { BitBanged } from "../transport/bit-banged";
import { Spi } from "../transport/spi";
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
function choosePort(settings: DeviceSettings, backend: Exclude<Connection["backend"], "spi">): Port {
  const { chip, gpiochip } = settings;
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

/** The pins or the SPI file that a device takes, each as text to compare. */
export function wiresOf({ backend, spidev, gpiochip, stb, clk, dio }: Connection): string[] {
  if (backend === "spi") return [spidev];
  return backend === "emulator" || stb === undefined
    ? []
    : [stb, clk, dio].map((pin) => `${gpiochip} ${pin}`);
}

/** The same for two devices that reach the same chip; empty for one that takes no wires. */
export const placeOf = (connection: Connection): string => wiresOf(connection).join();

/** A program's own port replaces the back end. */
export function chooseTransport(settings: DeviceSettings, ownPort?: Port): Transport {
  const { backend, spidev, name, chip, clockKHz } = settings;
  const { clockPulseNs } = findChip(chip);
  if (ownPort) return new BitBanged(ownPort, clockKHz, clockPulseNs);
  // SPI's pulses are half a period: 500 ns at the fastest clock, which every chip takes.
  if (backend === "spi") return new Spi(spidev, name || chip, clockKHz);
  return new BitBanged(choosePort(settings, backend), clockKHz, clockPulseNs);
}
