import type { Node } from "node-red";
import { placeOf } from "../../../src/device/connection";
import { DeviceParts } from "../../../src/device/parts";
import { DEVICE_SCHEMA, type DeviceOptions } from "../../../src/device/settings";
import { messageOf } from "../../../src/input";
import { logHealth } from "./health-log";

const fingerprintOf = (options: Record<string, unknown>): string =>
  JSON.stringify(Object.keys(DEVICE_SCHEMA).map((name) => options[name]));

/** The device of one config node id. It outlives the node objects that deploys make and close. */
export class DeviceHost {
  /** The latest node object, and whether it is still open. */
  node!: Node;
  running = false;
  /** For its card; empty if it has no name. */
  title = "";
  options: DeviceOptions = {};
  /** While its node runs, there is either a device or a problem with its settings. */
  device?: DeviceParts;
  problem?: string;
  /** The last device that there was, open or not: it has the content. */
  private latest?: DeviceParts;
  /** Replaced by new settings, but on its pins until the deploy has shown who takes them next. */
  private retiring?: DeviceParts;

  /** Undefined while a wrong setting leaves that open. */
  get remembers(): boolean | undefined {
    return this.device?.settings.remember;
  }

  configure(node: Node, title: string, config: DeviceOptions): void {
    const options = { ...config, name: title || node.id };
    const unchanged = this.device && fingerprintOf(options) === fingerprintOf(this.options);
    this.node = node;
    this.title = title;
    this.running = true;
    this.options = options;
    if (unchanged) return;
    if (this.device?.driver.started) this.retiring = this.device;
    else this.device?.close();
    this.makeDevice();
  }

  withdraw(owner: string): void {
    this.latest?.display.withdraw(owner);
  }

  /** The first half of a deploy's end: it gives up the pins that it no longer needs. */
  letGo(used: boolean): void {
    const { retiring, device } = this;
    const succeeded = used && retiring && device && placeOf(retiring.settings) === placeOf(device.settings);
    retiring?.close(succeeded ? "as it is" : "blank");
    this.retiring = undefined;
    if (!this.running) {
      device?.close("blank");
      this.device = undefined;
    } else if (device?.driver.started && !this.mayConnect(used)) {
      device.close("blank");
      this.makeDevice();
    }
  }

  /** The second half, once all have let go. */
  takeUp(used: boolean): void {
    if (this.mayConnect(used)) this.device?.connect();
  }

  /** The flows have stopped. The content is kept for their next start. */
  stop(): void {
    this.retiring?.close();
    this.device?.close();
    this.device = this.retiring = this.problem = undefined;
  }

  private mayConnect(used: boolean): boolean {
    return used || (this.device !== undefined && !placeOf(this.device.settings));
  }

  private makeDevice(): void {
    this.device = this.problem = undefined;
    try {
      this.device = this.latest = new DeviceParts(this.options, { replaces: this.latest });
      logHealth(() => this.node, this.device);
    } catch (error) {
      this.problem = messageOf(error);
      this.node.error(this.problem);
    }
  }
}
