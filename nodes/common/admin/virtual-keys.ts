import { keyId } from "../../../src/chip/keys";
import type { DeviceParts } from "../../../src/device/parts";
import { refuse } from "../../../src/input";
import { toFlag } from "../../../src/settings";
import { KEY_LEASE_MS } from "./api";
import { HttpError } from "./http";
import { Leases } from "./leases";

/** Presses the keys of one device's emulators. */
export class VirtualKeys {
  private readonly leases = new Leases(KEY_LEASE_MS);

  constructor(
    private readonly device: DeviceParts,
    private readonly changed: () => void = () => {},
  ) {}

  /** With `lease`, the key comes up by itself unless the press is repeated. */
  press({ key: name, down, lease }: Record<string, unknown>): void {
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
    if (isDown && lease) this.leases.renew(keyId(key), () => set(false));
  }

  close(): void {
    this.leases.endAll();
  }
}
