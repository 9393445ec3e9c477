/** Builds what lies below the line, from a device's settings. No other file above it may import those parts. */
import { type Chip, findChip } from "../chip/variants";
import { DriverRow } from "../driver/driver-row";
import type { Look, PanelDriver } from "../driver/panel-driver";
import { Emulator } from "../emulator/emulator";
import { EmulatorPort } from "../emulator/port";
import { type Family, familyOf } from "../family/family";
import { type Claim, claimPins, releasePins } from "../gpio/claims";
import { findController } from "../gpio/controllers";
import { HardwarePort } from "../gpio/hardware-port";
import { completePins, listRoles, rolesOf } from "../gpio/pin-names";
import type { Pins, Port } from "../gpio/pins";
import { message } from "../message";
import { BitBanged } from "../transport/bit-banged";
import { Spi } from "../transport/spi";
import type { Transport } from "../transport/transport";
import { type Connection, type ModuleConnection, modulesOf } from "./connection";
import type { DeviceSettings } from "../schemas/device";

/** Stands in for a Pi, and claims the pins all the same, so that a clash shows before the flow moves to one. */
class StandInPort extends EmulatorPort {
  constructor(
    emulator: Emulator,
    private readonly claim: Claim,
  ) {
    super(emulator, message("reason.noHeader"));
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
function choosePort(
  module: ModuleConnection,
  backend: Exclude<Connection["backend"], "spi">,
  title: string,
): Port {
  const { chip, gpiochip } = module;
  if (backend === "emulator") return new EmulatorPort(new Emulator({ chip }));
  const roles = rolesOf(findChip(chip));
  const pins = completePins(module, roles, !gpiochip);
  if (!pins) {
    if (backend !== "auto")
      throw new Error(`The ${backend} back end needs the pins ${listRoles(roles)}; none is set`);
    return new EmulatorPort(new Emulator({ chip }), message("reason.noPins"));
  }
  const name = title || `${chip} on ${roles[0]!.toUpperCase()} ${pins[roles[0]!]}`;
  if (backend === "auto" && !gpiochip && !mayHaveHeader()) {
    return new StandInPort(new Emulator({ chip }), { name, controller: "", pins });
  }
  return new HardwarePort({ name, backend, gpiochip, pins });
}

/** One transport for each module. A program's own port replaces the back end. */
function chooseTransports(settings: DeviceSettings, chip: Chip, family: Family, ownPort?: Port): Transport[] {
  const { name, clockKHz, modules } = settings;
  if (ownPort && modules > 1)
    throw new Error(`A port of your own reaches one chip, but modules is ${modules}`);
  if (ownPort) return [new BitBanged(ownPort, chip, family, clockKHz)];
  return modulesOf(settings).map((module, index) => {
    const title = name && modules > 1 ? `${name}, module ${index + 1}` : name;
    // SPI's pulses are half a period: 500 ns at the fastest clock, which every chip takes.
    if (module.backend === "spi") return new Spi(module.spidev, title || chip.name, family, clockKHz);
    return new BitBanged(choosePort(module, module.backend, title), chip, family, clockKHz);
  });
}

/** The driver starts with `look`, and touches no pin before its `start`. */
export function makeDriver(settings: DeviceSettings, look: Look, ownPort?: Port): PanelDriver {
  const chip = findChip(settings.chip);
  const family = familyOf(chip);
  return new DriverRow(chip, family, chooseTransports(settings, chip, family, ownPort), settings, look);
}
