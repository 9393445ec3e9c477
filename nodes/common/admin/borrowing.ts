/** Gives the wizard and the panel test sole use of a panel, deployed or not. */
import { isDeepStrictEqual } from "node:util";
import type { Key } from "../../../src/chip/keys";
import { type Connection, CONNECTION_SCHEMA, placeOf, wiresOf } from "../../../src/device/connection";
import { Device } from "../../../src/device/device";
import { Takeover } from "../../../src/device/takeover";
import { isRecord, refuse } from "../../../src/input";
import { readSettings } from "../../../src/settings";
import type { DeviceHost } from "../runtime/device-host";
import { HttpError } from "./http";

const inUse = new WeakSet<Device>();

function checkFree(device: Device): void {
  if (inUse.has(device))
    throw new HttpError(409, "A wizard is already running on this device; try again in a few seconds");
}

/** The deployed device's connection, with each setting that the editor sent taking its place. */
export function connectionOf(host: DeviceHost | undefined, settings: unknown = {}): Connection {
  if (!isRecord(settings)) refuse("settings", "an object", settings);
  return readSettings(CONNECTION_SCHEMA, { ...host?.options, ...settings });
}

/** Makes the deployed device free its pins, if `wanted` needs any of them. Returns the function that gives them back. */
export function releasePins(host: DeviceHost | undefined, wanted: Connection): () => void {
  const running = host?.device?.driver.started ? host.device : undefined;
  if (!running || !wiresOf(running.settings).some((wire) => wiresOf(wanted).includes(wire))) return () => {};
  checkFree(running);
  return running.driver.lendWires();
}

/** Uses the deployed device if its connection is the one wanted, and otherwise opens a temporary device. */
export class BorrowedPanel {
  readonly device: Device;
  readonly takeover: Takeover;
  /** The deployed device whose display or pins this uses, if any. */
  readonly lender?: Device;
  private readonly giveBack: () => void;

  constructor(host: DeviceHost | undefined, wanted: Connection, onPress: (key: Key) => void) {
    const deployed = host?.device;
    const own =
      deployed?.driver.started &&
      !deployed.driver.lent &&
      isDeepStrictEqual(wanted, readSettings(CONNECTION_SCHEMA, deployed.settings));
    if (own) {
      checkFree(deployed);
      inUse.add(deployed);
      this.device = deployed;
      this.lender = deployed;
      this.giveBack = () => {
        inUse.delete(deployed);
        this.takeover.end();
      };
    } else {
      const restore = releasePins(host, wanted);
      try {
        this.device = new Device({ ...wanted, name: "the editor's test" });
        this.device.connect();
      } catch (error) {
        restore();
        throw error;
      }
      this.lender = placeOf(wanted) ? deployed : undefined;
      this.giveBack = () => {
        this.device.close();
        restore();
      };
    }
    this.takeover = new Takeover(this.device, onPress);
  }

  end(): void {
    this.giveBack();
  }
}
