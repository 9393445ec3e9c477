import type { Node } from "node-red";
import { placeOf } from "../../../src/device/connection";
import { Device } from "../../../src/device/device";
import { DEVICE_SCHEMA, type DeviceOptions } from "../../../src/schemas/device";
import { isClockUnset } from "../../../src/format/moment";
import { messageOf } from "../../../src/input";
import type { Slot, SlotHost } from "../../../src/state/slot";
import {
  type BrightnessState,
  noteBrightness,
  restoreBrightness,
} from "../../../src/state/stored-brightness";
import type { SystemClock } from "../../../src/time/system-clock";
import { logHealth } from "./health-log";

const fingerprintOf = (options: Record<string, unknown>): string =>
  JSON.stringify(Object.keys(DEVICE_SCHEMA).map((name) => options[name]));

/** The device of one config node id. It outlives the node objects that deploys make and close. */
export class DeviceHost implements SlotHost {
  /** The latest node object, and whether it is still open. */
  node!: Node;
  running = false;
  /** The heading of its card in the sidebar; empty if the device has no name. */
  title = "";
  options: DeviceOptions = {};
  /** While the config node runs, there is either a device or a problem with its settings. */
  device?: Device;
  problem?: string;
  /** The most recent device, even a closed one. The next device takes over its content. */
  private latest?: Device;
  /** The device from before a change of settings. It keeps its pins until the deploy has finished. */
  private replaced?: Device;

  constructor(
    readonly slot: Slot<BrightnessState>,
    private readonly systemClock: SystemClock,
  ) {}

  get remembers(): boolean | undefined {
    return this.device?.settings.remember;
  }

  /** False while the system's time may be an old one from before a power cut. */
  get isClockConfirmed(): boolean {
    return !isClockUnset(Date.now()) && (this.device?.settings.trustClock || this.systemClock.isConfirmed);
  }

  configure(node: Node, title: string, config: DeviceOptions): void {
    const options = { ...config, name: title || node.id };
    const unchanged = this.device && fingerprintOf(options) === fingerprintOf(this.options);
    this.node = node;
    this.title = title;
    this.running = true;
    this.options = options;
    if (unchanged) return;
    if (this.device?.driver.started) this.replaced = this.device;
    else this.device?.close();
    this.makeDevice();
  }

  /** Gives the device its brightness from before a restart, the first time that it runs. */
  restoreBrightness(exists: (nodeId: string) => boolean): void {
    const { device, slot } = this;
    if (device && restoreBrightness(slot.value, device.dimmer, exists)) device.display.applyBrightness();
  }

  withdraw(owner: string): void {
    this.latest?.display.withdraw(owner);
  }

  /** After a deploy, frees the pins that are no longer needed. `used` says whether any node names this device. */
  releasePins(used: boolean): void {
    const { replaced, device } = this;
    const samePins = used && replaced && device && placeOf(replaced.settings) === placeOf(device.settings);
    replaced?.close(samePins ? "as it is" : "blank");
    this.replaced = undefined;
    if (!this.running) {
      device?.close("blank");
      this.device = undefined;
    } else if (device?.driver.started && !this.mayConnect(used)) {
      device.close("blank");
      this.makeDevice();
    }
  }

  /** Follows once every host has released its pins, so that two devices can swap theirs. */
  takePins(used: boolean): void {
    if (this.mayConnect(used)) this.device?.connect();
  }

  /** The flows have stopped. The content is kept for their next start. */
  stop(): void {
    this.replaced?.close();
    this.device?.close();
    this.device = undefined;
    this.replaced = undefined;
    this.problem = undefined;
  }

  private mayConnect(used: boolean): boolean {
    return used || (this.device !== undefined && !placeOf(this.device.settings));
  }

  private makeDevice(): void {
    this.device = undefined;
    this.problem = undefined;
    try {
      const device = new Device(this.options, { replaces: this.latest });
      this.device = device;
      this.latest = device;
      logHealth(() => this.node, device);
      if (!device.settings.remember) return;
      device.on("change", () => {
        if (noteBrightness(this.slot.value)) this.slot.save();
      });
    } catch (error) {
      this.problem = messageOf(error);
      this.node.error(this.problem);
    }
  }
}
