import { message } from "../message";
import { findClashes, type PinNumbers } from "./pin-names";
import { GpioError } from "./pins";

export interface Claim {
  /** The device's name. */
  readonly name: string;
  /** Tells controllers apart. */
  readonly controller: string;
  readonly pins: PinNumbers;
}

const claims = new Set<Claim>();

/** Reserves pins against the other devices of this process. Claiming twice is harmless. */
export function claimPins(claim: Claim): void {
  for (const other of claims) {
    if (other === claim || other.controller !== claim.controller) continue;
    const bothHaveStb = claim.pins.stb !== undefined && other.pins.stb !== undefined;
    const [clash] = findClashes(claim.pins, other.pins, bothHaveStb);
    if (!clash) continue;
    const [mine, theirs] = clash;
    throw new GpioError(
      "setting",
      message("health.pinTwice", { pin: claim.pins[mine]! }),
      `It is ${mine.toUpperCase()} of "${claim.name}" and ${theirs.toUpperCase()} of "${other.name}". ` +
        (bothHaveStb
          ? "Devices may share CLK and DIO, both together, and each needs its own STB."
          : "A two-wire chip has no STB to select it, so it needs both pins to itself."),
    );
  }
  claims.add(claim);
}

export function releasePins(claim: Claim): void {
  claims.delete(claim);
}
