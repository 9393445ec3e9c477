import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import type { Key } from "../../../src/chip/keys";
import type { Led } from "../../../src/chip/leds";
import { Device } from "../../../src/device/device";
import type { Loan } from "../../../src/device/loan";
import { CONNECTION_SCHEMA } from "../../../src/device/settings";
import { isList, isRecord, refuse } from "../../../src/input";
import { readSettings } from "../../../src/settings";
import type { DeviceHost } from "../runtime/device-host";
import { LEASE_MS, type WizardReply, type WizardStart } from "./api";
import { HttpError } from "./http";
import { Leases } from "./leases";
import { VirtualKeys } from "./virtual-keys";

const MOST_SESSIONS = 8;
const MOST_LEDS = 1000;
const MOST_PRESSES_KEPT = 32;

const isLed = (value: unknown): value is Led =>
  isList(value) && value.length === 2 && value.every(Number.isInteger);

/** A device in the wizard's hands: its display and keys are kept from flows until `end`. */
class Session {
  readonly keys: VirtualKeys;
  private readonly loan: Loan;
  private pressed: Key[] = [];

  constructor(
    readonly device: Device,
    readonly temporary: boolean,
  ) {
    this.keys = new VirtualKeys(device);
    this.loan = device.borrow((key) => (this.pressed = [...this.pressed, key].slice(-MOST_PRESSES_KEPT)));
  }

  light(leds: unknown): WizardReply {
    if (!isList(leds) || leds.length > MOST_LEDS || !leds.every(isLed))
      refuse("leds", "a list of [grid, seg]", leds);
    this.loan.light(leds);
    return { health: this.device.health, pressed: this.pressed.splice(0), lit: this.device.emulator?.lit };
  }

  end(): void {
    this.keys.close();
    if (this.temporary) this.device.close();
    else this.loan.end();
  }
}

export class WizardSessions {
  private readonly sessions = new Map<string, Session>();
  private readonly leases = new Leases(LEASE_MS);

  /** Borrows the deployed device if the dialog's settings are its own; else opens one just for the wizard. */
  start(deployed: DeviceHost | undefined, settings: unknown = {}): WizardStart {
    if (!isRecord(settings)) refuse("settings", "an object", settings);
    if (this.sessions.size >= MOST_SESSIONS) throw new HttpError(409, "Too many wizards are running");
    const wanted = readSettings(CONNECTION_SCHEMA, { ...deployed?.options, ...settings });
    const running = deployed?.device?.connected ? deployed.device : undefined;
    const borrowed = running && isDeepStrictEqual(wanted, readSettings(CONNECTION_SCHEMA, running.settings));
    if (borrowed && [...this.sessions.values()].some(({ device }) => device === running)) {
      throw new HttpError(409, "A wizard is already running on this device; try again in a few seconds");
    }
    const device = borrowed
      ? running
      : new Device({ ...wanted, name: "the mapping wizard", clockKHz: deployed?.device?.settings.clockKHz });
    if (device.health.state === "fault") {
      const { detail } = device.health;
      if (!borrowed) device.close();
      throw new HttpError(
        409,
        running && !borrowed
          ? `${detail} If this device's settings have changed, deploy them first.`
          : detail,
      );
    }
    const id = randomUUID();
    this.sessions.set(id, new Session(device, !borrowed));
    this.use(id);
    return { session: id, backend: device.port.backend };
  }

  /** Each use keeps the session alive. */
  use(id: string): Session {
    const session = this.sessions.get(id);
    if (!session) throw new HttpError(404, "This wizard session has ended");
    this.leases.renew(id, () => {
      this.sessions.delete(id);
      session.end();
    });
    return session;
  }

  end(id: string): void {
    this.leases.end(id);
  }

  /** Ends each session whose borrowed device is no longer among these. */
  endLoansOutside(deployed: readonly (Device | undefined)[]): void {
    for (const [id, { temporary, device }] of this.sessions)
      if (!temporary && !deployed.includes(device)) this.end(id);
  }
}
