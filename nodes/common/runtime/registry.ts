/**
 * The devices and the nodes' memory, which outlive a deploy. A node's `close` event looks the same for a deploy, a
 * stop and (inside a subflow) a removal. So the registry decides nothing then, but waits until the flows have
 * started again, or are known to stay stopped. It alone listens to Node-RED's events about flows; others follow its own.
 */
import { EventEmitter } from "node:events";
import type { Node, NodeAPI } from "node-red";
import type { DeviceOptions } from "../../../src/schemas/device";
import { SystemClock } from "../../../src/time/system-clock";
import { DeviceHost } from "./device-host";
import { type Fate, fateOf, type FlowsConfig } from "./fate";
import { RememberedState } from "./remembered";

export interface RunningNode {
  readonly node: Node;
  /** Called when the node's device may have been replaced or removed. */
  rebind(): void;
  /** Called once all nodes are running and the pins are open. While `isConnecting`, messages may not get out yet. */
  started(isConnecting: boolean): void;
}

/** What a flow node keeps for itself, until it is removed or disabled. */
export interface Memory extends Record<string, unknown> {
  /** For a node with several pages: the owner of each, as "<node id>/<page>". They go with the node. */
  otherOwners?: string[];
}

/** What is known of a flow node, also between its close and its next start. */
interface NodeRecord {
  readonly deviceId: string;
  /** The node's settings as text. When they change, what it wrote is withdrawn. */
  readonly fingerprint: string;
  readonly memory: Memory;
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
  readonly remembered: RememberedState;
  readonly systemClock = new SystemClock();
  private readonly hosts = new Map<string, DeviceHost>();
  private readonly records = new Map<string, NodeRecord>();
  private listening = false;
  /** No flows have run since Node-RED began, or since they were stopped. */
  private isRestart = true;
  private runningConfig?: FlowsConfig;

  constructor(private readonly RED: NodeAPI) {
    super();
    this.setMaxListeners(0);
    this.remembered = new RememberedState(RED);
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
    const host = this.hosts.get(node.id) ?? new DeviceHost();
    this.hosts.set(node.id, host);
    host.configure(node, title, options);
    node.on("close", () => {
      if (host.node === node) host.running = false;
    });
    for (const running of this.runningNodes) running.rebind();
    return host;
  }

  addNode(node: Node, deviceId: string, fingerprint: string, running: RunningNode): Memory {
    this.listen(true);
    const last = this.records.get(node.id);
    if (last && (last.deviceId !== deviceId || last.fingerprint !== fingerprint)) this.forget(node.id);
    const record: NodeRecord = { deviceId, fingerprint, memory: last?.memory ?? {}, running };
    this.records.set(node.id, record);
    node.on("close", () => {
      record.running = undefined;
    });
    return record.memory;
  }

  private get runningNodes(): RunningNode[] {
    return [...this.records.values()].flatMap(({ running }) => running ?? []);
  }

  private forget(nodeId: string): void {
    const { deviceId, memory } = this.records.get(nodeId)!;
    for (const owner of [nodeId, ...(memory.otherOwners ?? [])]) this.hosts.get(deviceId)?.withdraw(owner);
    this.records.delete(nodeId);
  }

  /** Restores brightness before the pins open, and drops the entries of nodes that are gone or no longer remember. */
  private syncStateFile(): void {
    for (const [id, { device }] of this.hosts)
      if (device) this.remembered.followBrightness(id, device, (nodeId) => this.records.has(nodeId));
    this.remembered.file?.keepOnly((id) => {
      const deviceId = this.hosts.has(id) ? id : this.records.get(id)?.deviceId;
      return deviceId !== undefined && this.hosts.get(deviceId)?.remembers !== false;
    });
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
    if (!this.remembered.leaveIfOtherFlows()) return;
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
    this.syncStateFile();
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
    for (const host of this.hosts.values()) if (!host.running) host.stop();
    void this.remembered.save();
    this.isRestart = true;
    for (const running of this.runningNodes) {
      running.rebind();
      running.started(false);
    }
    this.emit("settled");
  };

  /** Node-RED raises no event if it ends in the middle of a deploy. */
  private readonly exiting = (): void => {
    for (const host of this.hosts.values()) host.stop();
    this.remembered.saveSync();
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
