/** What the flow nodes share: following their device, status, and turning every failure into `done(error)`. */
import type { Node, NodeAPI, NodeDef, NodeMessage, NodeStatus } from "node-red";
import type { Device } from "../../../src/device/device";
import { isRecord, messageOf } from "../../../src/input";
import { readSettings, type Schema, type SettingsOf, toFlag } from "../../../src/settings";
import type { Slot, StateType } from "../../../src/state/slot";
import { followChanges } from "./follow-changes";
import { type Registry, registryOf, type RunningNode } from "./registry";
import { errorStatus, shorten, Status, statusOf } from "./status";

export interface Context<S extends Schema, T> {
  readonly node: Node;
  readonly settings: SettingsOf<S>;
  readonly deviceId: string;
  /** What the node keeps, as its type's `state` describes it. */
  readonly slot: Slot<T>;
  /** False while the system's time may be an old one from before a power cut. */
  readonly isClockConfirmed: () => boolean;
  /** For the status: what the node has on the panel, or who has covered it. */
  readonly describeContent: () => string;
  readonly updateStatus: () => void;
}

/** What a node does with one device. A change to the device's settings makes a new behaviour. */
export interface Behaviour {
  /** The status text. */
  describe?(): string;
  /** Returns the message to send on, if any. */
  input(msg: NodeMessage): Promise<NodeMessage | false> | NodeMessage | false;
  /**
   * Called once all nodes have started. Messages sent earlier would be lost, and within `sendDelayMs` they may not
   * get past a node that is still connecting.
   */
  start?(sendDelayMs: number): void;
  /** Called after each later deploy that left this node running. */
  deployed?(): void;
  close?(): void;
}

export interface FlowNodeType<S extends Schema, T> {
  readonly schema: S;
  readonly state?: StateType<T>;
  /** May throw on a setting that the panel cannot meet; the node then reports that. */
  readonly withDevice: (device: Device, context: Context<S, T>) => Behaviour;
  /** Without this, a node that has no device refuses each message. */
  readonly withoutDevice?: (problem: string, context: Context<S, T>) => Behaviour;
}

/** As in Node-RED's own nodes, any value resets, but a plain "no" does not. */
export const asksReset = ({ reset }: NodeMessage): boolean =>
  reset !== undefined && reset !== null && toFlag(reset) !== false;

const NO_DEVICE = "The device config node is missing or disabled; choose a device in this node's settings";

const NO_STATE: StateType<undefined> = { lifetime: "deploys", create: () => undefined };

const refusing = (problem: string): Behaviour => ({
  input() {
    throw new Error(problem);
  },
});

class FlowNode<S extends Schema, T> implements RunningNode {
  private readonly status: Status;
  private readonly deviceId: string;
  private readonly slot: Slot<T>;
  /** The context, or what is wrong with the node's settings. */
  private readonly context: Context<S, T> | string;
  /** A device, or why there is none. */
  private bound?: Device | string;
  private stopFollowing?: () => void;
  private behaviour!: Behaviour;
  private behaviourStarted = false;
  private problem?: string;
  private lastError?: string;

  constructor(
    readonly node: Node,
    config: NodeDef & { device?: unknown },
    private readonly type: FlowNodeType<S, T>,
    private readonly registry: Registry,
  ) {
    this.status = new Status(node, () => this.currentStatus());
    this.deviceId = String(config.device);
    let settings: SettingsOf<S> | string;
    try {
      settings = readSettings(type.schema, config);
    } catch (error) {
      settings = messageOf(error);
    }
    const { deviceId, describeContent, isClockConfirmed } = this;
    const state = type.state ?? (NO_STATE as StateType<T>);
    const slot = registry.addNode(this, deviceId, JSON.stringify([node.type, settings]), state);
    this.slot = slot;
    this.context =
      typeof settings === "string"
        ? settings
        : {
            node,
            settings,
            deviceId,
            slot,
            isClockConfirmed,
            describeContent,
            updateStatus: this.status.update,
          };
    this.rebind();
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- it never rejects
    node.on("input", (msg, send, done) => this.input(msg, send, done));
    node.on("close", () => {
      this.status.pause();
      this.unbind();
    });
  }

  rebind(): void {
    const { device, problem } = this.registry.hostOf(this.deviceId) ?? {};
    const target = device ?? (problem ? `Device settings: ${problem}` : NO_DEVICE);
    if (target === this.bound) return;
    this.unbind();
    this.status.pause();
    this.bound = target;
    this.behaviourStarted = false;
    this.problem = undefined;
    this.lastError = undefined;
    if (device) this.stopFollowing = followChanges(device, this.status.update);
    try {
      if (typeof this.context === "string") throw new Error(this.context);
      if (typeof target !== "string") {
        this.behaviour = this.type.withDevice(target, this.context);
      } else {
        this.problem = target;
        this.behaviour = this.type.withoutDevice?.(target, this.context) ?? refusing(target);
      }
    } catch (error) {
      this.problem = messageOf(error);
      this.behaviour = refusing(this.problem);
    }
  }

  started(isConnecting: boolean): void {
    this.status.start();
    if (this.behaviourStarted) return this.behaviour.deployed?.();
    this.behaviourStarted = true;
    if (this.problem) this.node.error(this.problem);
    this.behaviour.start?.(isConnecting ? (this.device?.settings.restoreDelayMs ?? 0) : 0);
  }

  private get device(): Device | undefined {
    return typeof this.bound === "object" ? this.bound : undefined;
  }

  private readonly isClockConfirmed = (): boolean =>
    this.registry.hostOf(this.deviceId)?.isClockConfirmed === true;

  private unbind(): void {
    if (this.bound === undefined) return;
    this.stopFollowing?.();
    this.behaviour.close?.();
  }

  private readonly describeContent = (): string => {
    const { display } = this.bound as Device;
    const hider = display.hiderOf(this.node.id);
    return shorten(
      hider === undefined ? display.captionOf(this.node.id) : `hidden by ${this.registry.nameOf(hider)}`,
    );
  };

  private currentStatus(): NodeStatus {
    if (this.problem) return errorStatus(this.problem);
    return statusOf(this.bound as Device, this.behaviour.describe?.() ?? "", this.lastError);
  }

  private async input(
    msg: NodeMessage,
    send: (msg: NodeMessage) => void,
    done: (error?: Error) => void,
  ): Promise<void> {
    try {
      this.lastError = undefined;
      if (isRecord(msg.key)) this.slot.save("key");
      const output = await this.behaviour.input(msg);
      if (output) send(output);
      done();
    } catch (error) {
      this.lastError = messageOf(error);
      done(error instanceof Error ? error : new Error(this.lastError));
    }
    this.status.update();
  }
}

export function registerFlowNode<S extends Schema, T = undefined>(
  RED: NodeAPI,
  name: string,
  type: FlowNodeType<S, T>,
): void {
  RED.nodes.registerType(name, function (this: Node, config: NodeDef) {
    RED.nodes.createNode(this, config);
    new FlowNode(this, config, type, registryOf(RED));
  });
}
