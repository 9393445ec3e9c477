/** The state file, as each node sees it. */
import type { NodeAPI } from "node-red";
import type { DeviceParts } from "../../../src/device/parts";
import { StateFile } from "../../../src/state/state-file";
import { restoreBrightness, storedBrightness } from "../../../src/state/stored-brightness";

/** One node's entry. While its device has `remember` off, there is none. */
export interface Remembered {
  /** Whatever the file has, which the node must check. */
  get(): unknown;
  set(entry: object | undefined): void;
}

export class RememberedState {
  private opened?: StateFile;
  private readonly followed = new WeakSet<DeviceParts>();
  /** The devices whose brightness has been restored since Node-RED started. */
  private readonly restored = new Set<string>();

  constructor(private readonly RED: NodeAPI) {}

  /** Undefined in a Node-RED that has no user folder. */
  get file(): StateFile | undefined {
    const { settings, log } = this.RED;
    if (settings.userDir)
      this.opened ??= new StateFile(settings.userDir, (text) => log.warn(`[led1628] ${text}`));
    return this.opened;
  }

  entryOf(nodeId: string, remembers: () => boolean): Remembered {
    return {
      get: () => (remembers() ? this.file?.get(nodeId) : undefined),
      set: (entry) => (remembers() ? this.file?.set(nodeId, entry) : undefined),
    };
  }

  /** Restores a device's brightness, the first time that it runs, and stores each change from then on. */
  followBrightness(id: string, device: DeviceParts, exists: (nodeId: string) => boolean): void {
    const { display, settings } = device;
    const { dimmer } = display;
    const firstRun = !this.restored.has(id);
    this.restored.add(id);
    if (!settings.remember || this.followed.has(device)) return;
    this.followed.add(device);
    if (firstRun) {
      restoreBrightness(dimmer, this.file?.get(id), exists);
      display.applyBrightness();
    }
    let [day, tonight]: unknown[] = [];
    const store = (): void => {
      if (dimmer.day === day && dimmer.tonight === tonight) return;
      ({ day, tonight } = dimmer);
      this.file?.set(id, storedBrightness(dimmer));
    };
    device.on("change", store);
    store();
  }
}
