/**
 * What outlives a deploy. Node-RED closes a node alike for a deploy, a stop and, inside a subflow, a removal, so
 * nothing is decided at close: it waits until the flows have started again, or are known to stay stopped.
 */
import { EventEmitter } from "node:events";
import type { Node, NodeAPI } from "node-red";
import type { DeviceOptions } from "../../../src/device/settings";
import { DeviceHost } from "./device-host";
import { RememberedState } from "./remembered";

/** A running flow node. */
export interface User {
  readonly node: Node;
  /** Its device may be another object now, or none. */
  rebind(): void;
  /** All nodes are running, and the pins are open. */
  started(): void;
}

/** What a flow node keeps for itself, until it is removed or disabled. */
export interface Memory extends Record<string, unknown> {
  /** For a node with several pages: the owner of each, as "<node id>/<page>". They go with the node. */
  otherOwners?: string[];
}

/** A flow node's hold on what it wrote. */
interface Tenancy {
  readonly deviceId: string;
  /** Its settings: with others, it is another writer. */
  readonly fingerprint: string;
  readonly memory: Memory;
  user?: User;
}

interface RuntimeEvent {
  id: string;
  payload?: { state?: string; deploy?: boolean };
}

export class Registry extends EventEmitter<{ devices: [] }> {
  readonly remembered: RememberedState;
  private readonly hosts = new Map<string, DeviceHost>();
  private readonly tenancies = new Map<string, Tenancy>();
  private listening = false;

  constructor(private readonly RED: NodeAPI) {
    super();
    this.remembered = new RememberedState(RED);
  }

  /** Those with a device or a problem to show. */
  get deployed(): Map<string, DeviceHost> {
    return new Map([...this.hosts].filter(([, { device, problem }]) => device ?? problem));
  }

  hostOf(deviceId: string): DeviceHost | undefined {
    return this.hosts.get(deviceId);
  }

  /** What a status calls the writer of some content. */
  nameOf(owner: unknown): string {
    const node = this.tenancies.get(String(owner).split("/")[0]!)?.user?.node;
    return node ? node.name || node.type.replace("led1628-", "") : "another writer";
  }

  addDevice(node: Node, title: string, options: DeviceOptions): DeviceHost {
    this.listen(true);
    const host = this.hosts.get(node.id) ?? new DeviceHost();
    this.hosts.set(node.id, host);
    host.configure(node, title, options);
    node.on("close", () => void (host.running &&= host.node !== node));
    for (const user of this.users) user.rebind();
    return host;
  }

  addUser(node: Node, deviceId: string, fingerprint: string, user: User): Memory {
    this.listen(true);
    const last = this.tenancies.get(node.id);
    if (last && (last.deviceId !== deviceId || last.fingerprint !== fingerprint)) this.evict(node.id);
    const tenancy = this.tenancies.get(node.id) ?? { deviceId, fingerprint, memory: last?.memory ?? {} };
    this.tenancies.set(node.id, Object.assign(tenancy, { user }));
    node.on("close", () => {
      if (tenancy.user === user) tenancy.user = undefined;
    });
    return tenancy.memory;
  }

  private get users(): User[] {
    return [...this.tenancies.values()].flatMap(({ user }) => user ?? []);
  }

  private evict(nodeId: string): void {
    const { deviceId, memory } = this.tenancies.get(nodeId)!;
    for (const owner of [nodeId, ...(memory.otherOwners ?? [])]) this.hosts.get(deviceId)?.withdraw(owner);
    this.tenancies.delete(nodeId);
  }

  /** Restores brightness before the pins open, and drops the entries of nodes that are gone or no longer remember. */
  private syncStateFile(): void {
    for (const [id, { device }] of this.hosts)
      if (device) this.remembered.followBrightness(id, device, (nodeId) => this.tenancies.has(nodeId));
    this.remembered.file?.keepOnly((id) => {
      const deviceId = this.hosts.has(id) ? id : this.tenancies.get(id)?.deviceId;
      return deviceId !== undefined && this.hosts.get(deviceId)?.remembers !== false;
    });
  }

  private readonly flowsStarted = (): void => {
    for (const [id, { user }] of this.tenancies) if (!user) this.evict(id);
    const used = new Set([...this.tenancies.values()].map(({ deviceId }) => deviceId));
    for (const [id, host] of this.hosts) {
      host.letGo(used.has(id));
      if (!host.running) this.hosts.delete(id);
    }
    for (const user of this.users) user.rebind();
    this.syncStateFile();
    for (const [id, host] of this.hosts) host.takeUp(used.has(id));
    for (const user of this.users) user.started();
    this.emit("devices");
    this.listen(this.hosts.size + this.tenancies.size > 0);
  };

  /** Also a deploy whose flows cannot start, as with a missing node type, ends in a stop that is no deploy. */
  private readonly runtimeChanged = ({ id, payload }: RuntimeEvent): void => {
    if (id !== "runtime-state" || !payload?.state || payload.state === "start" || payload.deploy) return;
    for (const host of this.hosts.values()) if (!host.running) host.stop();
    void this.remembered.file?.save();
    for (const user of this.users) {
      user.rebind();
      user.started();
    }
    this.emit("devices");
  };

  /** Node-RED raises no event if it ends in the middle of a deploy. */
  private readonly exiting = (): void => {
    for (const host of this.hosts.values()) host.stop();
    this.remembered.file?.saveSync();
  };

  private listen(wanted: boolean): void {
    if (wanted === this.listening) return;
    this.listening = wanted;
    const method = wanted ? "on" : "off";
    this.RED.events[method]("flows:started", this.flowsStarted);
    this.RED.events[method]("runtime-event", this.runtimeChanged);
    process[method]("exit", this.exiting);
  }
}

let current: Registry | undefined;

/** Each load of the package starts afresh. */
export const startRegistry = (RED: NodeAPI): Registry => (current = new Registry(RED));
export const registryOf = (RED: NodeAPI): Registry => current ?? startRegistry(RED);
