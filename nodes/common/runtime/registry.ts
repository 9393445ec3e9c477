/**
 * The devices and the nodes' slots, which outlive a deploy. A node's `close` event looks the same for a deploy, a
 * stop and (inside a subflow) a removal. So the registry decides nothing then, but waits until the flows have
 * started again, or are known to stay stopped. It alone listens to Node-RED's events about flows; others follow its own.
 */
import { EventEmitter } from "node:events";
import type { Node, NodeAPI } from "node-red";
import type { DeviceOptions } from "../../../src/schemas/device";
import { Slot, type StateType } from "../../../src/state/slot";
import type { StateFile } from "../../../src/state/state-file";
import { BRIGHTNESS_STATE } from "../../../src/state/stored-brightness";
import { SystemClock } from "../../../src/time/system-clock";
import { DeviceHost } from "./device-host";
import { type Fate, fateOf, type FlowsConfig } from "./fate";
import { flowNameOf, openStateFile } from "./state-file";

export interface RunningNode {
  readonly node: Node;
  /** Called when the node's device may have been replaced or removed. */
  rebind(): void;
  /** Called once all nodes are running and the pins are open. While `isConnecting`, messages may not get out yet. */
  started(isConnecting: boolean): void;
}

/** What is known of a flow node, also between its close and its next start. */
interface NodeRecord {
  readonly deviceId: string;
  /** The node's settings as text. When they change, what it wrote is withdrawn. */
  readonly fingerprint: string;
  readonly slot: Slot<unknown>;
  running?: RunningNode;
}

interface RuntimeEvent {
  id: string;
  payload?: { state?: string; deploy?: boolean };
}

interface FlowsEvent {
  config: FlowsConfig;
}

interface RegistryEvents {
  /** The flows are about to stop, for good or for a deploy. All nodes are still open. */
  stopping: [fateOf: (node: Node) => Fate];
  /** The flows have started, or are known to stay stopped. The devices may be others. */
  settled: [];
}

export class Registry extends EventEmitter<RegistryEvents> {
  private readonly systemClock = new SystemClock();
  private readonly hosts = new Map<string, DeviceHost>();
  private readonly records = new Map<string, NodeRecord>();
  private flowName?: string;
  private file?: StateFile;
  private listening = false;
  /** No flows have run since Node-RED began, or since they were stopped. */
  private isRestart = true;
  private runningConfig?: FlowsConfig;

  constructor(private readonly RED: NodeAPI) {
    super();
    this.setMaxListeners(0);
  }

  /** The hosts that have a device, or a problem to show. */
  get deployed(): Map<string, DeviceHost> {
    return new Map([...this.hosts].filter(([, { device, problem }]) => device ?? problem));
  }

  hostOf(deviceId: string): DeviceHost | undefined {
    return this.hosts.get(deviceId);
  }

  /** What a status calls the writer of some content. */
  nameOf(owner: unknown): string {
    const node = this.records.get(String(owner).split("/")[0]!)?.running?.node;
    return node ? node.name || node.type.replace("led1628-", "") : "another writer";
  }

  addDevice(node: Node, title: string, options: DeviceOptions): DeviceHost {
    this.listen(true);
    const host =
      this.hosts.get(node.id) ?? new DeviceHost(this.newSlot(BRIGHTNESS_STATE, node.id), this.systemClock);
    this.hosts.set(node.id, host);
    host.configure(node, title, options);
    node.on("close", () => {
      if (host.node === node) host.running = false;
    });
    for (const running of this.runningNodes) running.rebind();
    return host;
  }

  addNode<T>(running: RunningNode, deviceId: string, fingerprint: string, state: StateType<T>): Slot<T> {
    const { node } = running;
    this.listen(true);
    const last = this.records.get(node.id);
    if (last && (last.deviceId !== deviceId || last.fingerprint !== fingerprint)) this.forget(node.id);
    const slot = last?.slot.type === state ? (last.slot as Slot<T>) : this.newSlot(state, node.id);
    const record: NodeRecord = { deviceId, fingerprint, slot, running };
    this.records.set(node.id, record);
    node.on("close", () => {
      record.running = undefined;
    });
    return slot;
  }

  private get runningNodes(): RunningNode[] {
    return [...this.records.values()].flatMap(({ running }) => running ?? []);
  }

  private forget(nodeId: string): void {
    const { deviceId, slot } = this.records.get(nodeId)!;
    for (const owner of [nodeId, ...slot.owners]) this.hosts.get(deviceId)?.withdraw(owner);
    this.records.delete(nodeId);
  }

  /** The host of a device, or of a flow node's device. */
  private hostFor(nodeId: string): DeviceHost | undefined {
    return this.hosts.get(this.records.get(nodeId)?.deviceId ?? nodeId);
  }

  private newSlot<T>(state: StateType<T>, nodeId: string): Slot<T> {
    return new Slot(state, nodeId, this.file, () => this.hostFor(nodeId));
  }

  /** Stores what has moved on by itself, such as a timer's progress, or what a device has only now begun to remember. */
  private saveSlots(): void {
    for (const { slot } of [...this.hosts.values(), ...this.records.values()]) slot.save();
  }

  /** Drops the entries of nodes that are gone, or whose device no longer remembers. */
  private pruneStateFile(): void {
    this.file?.keepOnly(
      (id) => (this.hosts.has(id) || this.records.has(id)) && this.hostFor(id)?.remembers !== false,
    );
  }

  /** `mqtt out` drops messages until its broker has connected, which a deploy can make it do again. */
  private hasUnconnectedBroker(): boolean {
    let found = false;
    this.RED.nodes.eachNode(({ id, type }) => {
      if (type !== "mqtt out") return;
      const outlet = this.RED.nodes.getNode(id) as (Node & { brokerConn?: { connected: boolean } }) | null;
      if (outlet?.brokerConn?.connected === false) found = true;
    });
    return found;
  }

  /** Another project's nodes may have the same ids, and must take over nothing. */
  private readonly flowsStarting = (): void => {
    const flowName = flowNameOf(this.RED);
    if (flowName === this.flowName) return;
    this.saveSlots();
    this.file?.close();
    this.flowName = flowName;
    this.file = openStateFile(this.RED, flowName);
    for (const host of this.hosts.values()) host.stop();
    this.hosts.clear();
    this.records.clear();
  };

  private readonly flowsStopping = ({ config }: FlowsEvent): void => {
    // A deploy brings another configuration; a stop comes with the one that runs.
    const isDeploy = config !== this.runningConfig;
    this.runningConfig = config;
    this.emit("stopping", (node) => fateOf(node, config, isDeploy));
  };

  private readonly flowsStarted = ({ config }: FlowsEvent): void => {
    this.runningConfig = config;
    for (const [id, { running }] of this.records) if (!running) this.forget(id);
    const used = new Set([...this.records.values()].map(({ deviceId }) => deviceId));
    for (const [id, host] of this.hosts) {
      host.releasePins(used.has(id));
      if (!host.running) this.hosts.delete(id);
    }
    for (const running of this.runningNodes) running.rebind();
    // Before the pins open, so that the panel does not flash at another brightness.
    for (const host of this.hosts.values()) host.restoreBrightness((id) => this.records.has(id));
    this.saveSlots();
    this.pruneStateFile();
    for (const [id, host] of this.hosts) host.takePins(used.has(id));
    const isConnecting = this.isRestart || this.hasUnconnectedBroker();
    this.isRestart = false;
    for (const running of this.runningNodes) running.started(isConnecting);
    this.emit("settled");
    this.listen(this.hosts.size + this.records.size > 0);
  };

  /** Handles a stop of the flows. A deploy that cannot start, as with a missing node type, ends in one too. */
  private readonly runtimeChanged = ({ id, payload }: RuntimeEvent): void => {
    if (id !== "runtime-state" || !payload?.state || payload.state === "start" || payload.deploy) return;
    this.saveSlots();
    for (const host of this.hosts.values()) if (!host.running) host.stop();
    void this.file?.save();
    this.isRestart = true;
    for (const running of this.runningNodes) {
      running.rebind();
      running.started(false);
    }
    this.emit("settled");
  };

  /** Node-RED raises no event if it ends in the middle of a deploy. */
  private readonly exiting = (): void => {
    this.saveSlots();
    for (const host of this.hosts.values()) host.stop();
    this.file?.saveSync();
  };

  listen(wanted: boolean): void {
    if (wanted === this.listening) return;
    this.listening = wanted;
    if (wanted) this.flowsStarting();
    const method = wanted ? "on" : "off";
    this.RED.events[method]("flows:starting", this.flowsStarting);
    this.RED.events[method]("flows:started", this.flowsStarted);
    this.RED.events[method]("flows:stopping", this.flowsStopping);
    this.RED.events[method]("runtime-event", this.runtimeChanged);
    process[method]("exit", this.exiting);
  }
}

let current: Registry | undefined;

/** Each load of the package starts afresh. The registry before it would take the new nodes for deleted ones. */
export function startRegistry(RED: NodeAPI): Registry {
  current?.listen(false);
  current = new Registry(RED);
  return current;
}

export const registryOf = (RED: NodeAPI): Registry => current ?? startRegistry(RED);
