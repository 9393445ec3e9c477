/** What the four flow nodes share: finding their device, status, and turning every failure into `done(error)`. */
import type { Node, NodeAPI, NodeDef, NodeMessage } from "node-red";
import type { Device } from "../../../src/device/device";
import { messageOf } from "../../../src/input";
import type { DeviceNode } from "./device-node";
import { shorten, Status } from "./status";

export interface Context {
  readonly node: Node;
  readonly config: NodeDef;
  readonly device: Device;
  readonly updateStatus: () => void;
}

export interface Behaviour {
  /** The status text. */
  describe(): string;
  /** Gives the message to send on, if any. */
  input(msg: NodeMessage): Promise<NodeMessage | false> | NodeMessage;
  close?(removed: boolean): void;
}

const LONGEST_ERROR_STATUS = 60;

function deviceFor(RED: NodeAPI, id: unknown): Device {
  const deviceNode = (typeof id === "string" && RED.nodes.getNode(id)) as DeviceNode | null | false;
  if (!deviceNode || deviceNode.type !== "led1628-device") {
    throw new Error("The device config node is missing or disabled; choose a device in this node's settings");
  }
  if (deviceNode.device) return deviceNode.device;
  throw new Error(`Device settings: ${deviceNode.problem}`);
}

function refuseAllInput(node: Node, error: unknown): void {
  node.status({ fill: "red", shape: "ring", text: shorten(messageOf(error), LONGEST_ERROR_STATUS) });
  node.error(messageOf(error));
  node.on("input", (_msg, _send, done) => done(new Error(messageOf(error))));
}

/** `create` may throw on a bad setting; the node then reports that, at start and for each message. */
export function registerFlowNode(RED: NodeAPI, type: string, create: (context: Context) => Behaviour): void {
  RED.nodes.registerType(type, function (this: Node, config: NodeDef & { device?: unknown }) {
    RED.nodes.createNode(this, config);
    let device: Device;
    let behaviour: Behaviour;
    let status: Status | undefined = undefined;
    try {
      device = deviceFor(RED, config.device);
      behaviour = create({ node: this, config, device, updateStatus: () => status?.update() });
    } catch (error) {
      return refuseAllInput(this, error);
    }
    status = new Status(this, device, () => behaviour.describe());

    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- it never rejects
    this.on("input", async (msg, send, done) => {
      try {
        const output = await behaviour.input(msg);
        status.update();
        if (output) send(output);
        done();
      } catch (error) {
        done(error instanceof Error ? error : new Error(messageOf(error)));
      }
    });
    this.on("close", (removed: boolean, done: () => void) => {
      status.close();
      behaviour.close?.(removed);
      done();
    });
  });
}
