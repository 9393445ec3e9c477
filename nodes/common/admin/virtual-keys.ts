import { keyId } from "../../../src/chip/keys";
import type { Device } from "../../../src/device/device";
import { refuse } from "../../../src/input";
import { KEY_SCHEMA } from "../../../src/schemas/key-read";
import { toFlag } from "../../../src/settings";
import { KEY_LEASE_MS } from "../../../src/admin/api";
import { HttpError, sleep } from "./http";
import { Leases } from "./leases";

/** Two such waits stay well within a key's lease. */
const LONGEST_POLL_WAIT_MS = 400;

/** Presses the keys of one device's emulators. */
export class VirtualKeys {
  private readonly leases = new Leases(KEY_LEASE_MS);

  constructor(
    private readonly device: Device,
    private readonly changed: () => void = () => {},
  ) {}

  /**
   * With `lease`, the key comes up by itself unless the press is repeated. The reply then waits for a poll and the
   * debounce, so that the editor's next call cannot end a tap that a busy Node-RED has not seen yet.
   */
  async press({ key: name, down, lease }: Record<string, unknown>): Promise<void> {
    const { emulators, panel } = this.device;
    if (!emulators.length) throw new HttpError(409, "Only the emulator's keys can be pressed from here");
    const key = panel.findKey(name);
    const [ks, k, module = 1] = key;
    const isDown = toFlag(down) ?? refuse("down", "true or false", down);
    const set = (state: boolean): void => {
      emulators[module - 1]!.setKey(ks, k, state);
      this.changed();
    };
    this.leases.end(keyId(key));
    set(isDown);
    if (!lease) return;
    if (isDown) this.leases.renew(keyId(key), () => set(false));
    const pollMs = Math.min(this.device.settings.pollMs, LONGEST_POLL_WAIT_MS) + 1;
    await sleep(pollMs);
    await sleep(KEY_SCHEMA.debounceMs.fallback + pollMs);
  }

  close(): void {
    this.leases.endAll();
  }
}
