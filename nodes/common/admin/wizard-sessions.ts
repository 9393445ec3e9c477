import { randomUUID } from "node:crypto";
import { type Key, keyInModule } from "../../../src/chip/keys";
import type { Led } from "../../../src/chip/leds";
import type { Device } from "../../../src/device/device";
import type { Connection } from "../../../src/device/connection";
import { isList, range, refuse } from "../../../src/input";
import { integer, readSetting } from "../../../src/settings";
import type { DeviceHost } from "../runtime/device-host";
import { LEASE_MS, type WizardReply, type WizardStart } from "../../../src/admin/api";
import { BorrowedPanel, connectionOf } from "./borrowing";
import { HttpError } from "./http";
import { Leases } from "./leases";
import { VirtualKeys } from "./virtual-keys";

const MOST_SESSIONS = 8;
const MOST_LEDS = 1000;
const MOST_PRESSES_KEPT = 32;

const isLed = (value: unknown): value is Led =>
  isList(value) && value.length === 2 && value.every(Number.isInteger);

/** One run of the wizard. Flows get neither the panel's display nor its keys until `end`. */
class Session {
  readonly keys: VirtualKeys;
  readonly borrowed: BorrowedPanel;
  private pressed: Key[] = [];

  constructor(host: DeviceHost | undefined, wanted: Connection) {
    this.borrowed = new BorrowedPanel(host, wanted, (key) => {
      this.pressed = [...this.pressed, key].slice(-MOST_PRESSES_KEPT);
    });
    this.keys = new VirtualKeys(this.borrowed.device);
  }

  /** The wizard names no module: it maps the first, and a key counts on any, as they are all wired alike. */
  light({ leds, module, allModules }: Record<string, unknown>): WizardReply {
    const { device, takeover } = this.borrowed;
    if (!isList(leds) || leds.length > MOST_LEDS || !leds.every(isLed))
      refuse("leds", "a list of [grid, seg]", leds);
    const { modules } = device.panel;
    const named = readSetting(integer(1, 1, modules), module, "module");
    takeover.light(leds, allModules === true ? range(modules, 1) : [named]);
    const keepsModule = allModules === true || module !== undefined;
    const pressed = this.pressed.splice(0).map((key) => (keepsModule ? key : keyInModule(key, 1)));
    return { health: device.health, pressed, lit: device.driver.emulators[named - 1]?.lit };
  }

  end(): void {
    this.keys.close();
    this.borrowed.end();
  }
}

export class WizardSessions {
  private readonly sessions = new Map<string, Session>();
  private readonly leases = new Leases(LEASE_MS);

  start(host: DeviceHost | undefined, settings: unknown): WizardStart {
    if (this.sessions.size >= MOST_SESSIONS) throw new HttpError(409, "Too many wizards are running");
    const session = new Session(host, connectionOf(host, settings));
    const { health, port } = session.borrowed.device;
    if (health.state === "fault") {
      session.end();
      throw new HttpError(409, health.detail);
    }
    const id = randomUUID();
    this.sessions.set(id, session);
    this.use(id);
    return { session: id, backend: port.backend };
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

  /** Ends each session that borrowed from a device which is no longer deployed. */
  endUnlessOn(deployed: readonly (Device | undefined)[]): void {
    for (const [id, { borrowed }] of this.sessions)
      if (borrowed.lender && !deployed.includes(borrowed.lender)) this.end(id);
  }
}
