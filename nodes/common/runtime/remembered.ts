/** The state file, as each node sees it. */
import type { NodeAPI } from "node-red";
import type { DeviceParts } from "../../../src/device/parts";
import { StateFile } from "../../../src/state/state-file";
import { gistOf, restoreBrightness, storedBrightness } from "../../../src/state/stored-brightness";
import { flowNameOf } from "./flow-name";

/** Time for a message to get out of the process, before the file forgets it. */
const SENDING_MS = 300;

/** One node's entry. While its device has `remember` off, there is none. */
export interface Remembered {
  /** Whatever the file has, which the node must check. */
  get(): unknown;
  set(entry: object | undefined): void;
  /** What a key changes is written soon, however often that entry has changed before. */
  saveAfterKey(): void;
  /** Writes in a moment, so that a power cut does not repeat a message that has just been sent. */
  saveAfterSending(): void;
}

export class RememberedState {
  private opened?: StateFile;
  private flowName?: string;
  private readonly followed = new WeakSet<DeviceParts>();
  /** The devices whose brightness has been restored since these flows first started. */
  private readonly restored = new Set<string>();

  constructor(private readonly RED: NodeAPI) {}

  /** Undefined in a Node-RED that has no user folder. */
  get file(): StateFile | undefined {
    const { settings, log } = this.RED;
    if (!settings.userDir) return undefined;
    this.opened ??= new StateFile({
      folder: settings.userDir,
      flowName: this.flowName!,
      readOnly: (settings as { readOnly?: boolean }).readOnly,
      warn: (text) => log.warn(`[led1628] ${text}`),
    });
    return this.opened;
  }

  /** Returns true if another project is about to run, whose entries are then the ones that nodes see. */
  leaveIfOtherFlows(): boolean {
    const flowName = flowNameOf(this.RED);
    if (flowName === this.flowName) return false;
    this.saveSync();
    this.flowName = flowName;
    this.opened = undefined;
    this.restored.clear();
    return true;
  }

  async save(): Promise<void> {
    await this.opened?.save();
  }

  saveSync(): void {
    this.opened?.saveSync();
  }

  entryOf(nodeId: string, remembers: () => boolean): Remembered {
    const file = (): StateFile | undefined => (remembers() ? this.file : undefined);
    return {
      get: () => file()?.get(nodeId),
      set: (entry) => file()?.set(nodeId, entry),
      saveAfterKey: () => file()?.saveWithin(),
      saveAfterSending: () => file()?.saveWithin(SENDING_MS),
    };
  }

  /** Restores a device's brightness, the first time that it runs, and stores each change from then on. */
  followBrightness(id: string, device: DeviceParts, exists: (nodeId: string) => boolean): void {
    const { display, dimmer, settings } = device;
    const firstRun = !this.restored.has(id);
    this.restored.add(id);
    if (!settings.remember) return;
    if (firstRun) {
      restoreBrightness(dimmer, this.file?.get(id), exists);
      display.applyBrightness();
    }
    // A deploy may have removed the node that the entry names.
    this.file?.set(id, storedBrightness(dimmer));
    if (this.followed.has(device)) return;
    this.followed.add(device);
    let storedGist = gistOf(storedBrightness(dimmer));
    device.on("change", () => {
      const entry = storedBrightness(dimmer);
      if (gistOf(entry) === storedGist) return;
      storedGist = gistOf(entry);
      this.file?.set(id, entry);
    });
  }
}
