import { randomUUID } from "node:crypto";
import { keyId } from "../../../src/chip/keys";
import type { Device, KeySubscription } from "../../../src/device/device";
import { formatWiring } from "../../../src/board/wiring";
import type { DeviceNode } from "../runtime/device-node";
import { type DeviceEntry, LEASE_MS, type LiveState, type LiveUpdate, type WatchReply } from "./api";
import { Leases } from "./leases";

// Node-RED's comms send in batches this far apart, so more would never be seen.
const UPDATE_MS = 50;

interface Feed {
  readonly device: Device;
  /** Only a real panel needs polling to know its keys. */
  readonly keys?: KeySubscription;
  published: string;
}

function stateOf(id: string, { device, keys }: Feed): LiveState {
  const { state, port, health, emulator, panel } = device;
  const held = emulator?.heldKeys ?? keys!.pressed().map((name) => panel.findKey(name));
  return { id, ...state, backend: port.backend, reason: port.reason, health, keysDown: held.map(keyId) };
}

function entryOf({ id, name = "", device, problem = "" }: DeviceNode): DeviceEntry {
  if (!device) return { id, name, problem };
  const { chip, wiring, flip } = device.panel;
  return { id, name, chip: chip.name, wiring: formatWiring(wiring), flip };
}

/** Publishes what each panel shows, but only while an editor is watching. */
export class LiveFeed {
  private readonly nodes = new Map<string, DeviceNode>();
  private readonly feeds = new Map<string, Feed>();
  private readonly watchers = new Leases(LEASE_MS);
  private generation = randomUUID();
  private publishedGeneration = "";
  private timer?: NodeJS.Timeout;

  constructor(private readonly publish: (update: LiveUpdate) => void) {}

  add(node: DeviceNode): void {
    this.nodes.set(node.id, node);
    this.devicesChanged();
  }

  remove(node: DeviceNode): void {
    this.nodes.delete(node.id);
    this.devicesChanged();
  }

  watch(client: string, knownGeneration: unknown): WatchReply {
    this.watchers.renew(client, () => this.syncFeeds());
    this.syncFeeds();
    const { generation } = this;
    const states = [...this.feeds].map(([id, feed]) => stateOf(id, feed));
    return {
      generation,
      states,
      devices: knownGeneration === generation ? undefined : [...this.nodes.values()].map(entryOf),
    };
  }

  leave(client: string): void {
    this.watchers.end(client);
  }

  readonly changed = (): void => {
    if (this.watchers.size) this.timer ??= setTimeout(() => this.flush(), UPDATE_MS).unref();
  };

  private devicesChanged(): void {
    this.generation = randomUUID();
    this.syncFeeds();
    this.changed();
  }

  private syncFeeds(): void {
    for (const [id, { device, keys }] of this.feeds) {
      if (this.watchers.size && this.nodes.has(id)) continue;
      device.off("change", this.changed);
      keys?.stop();
      this.feeds.delete(id);
    }
    if (!this.watchers.size) {
      clearTimeout(this.timer);
      this.timer = undefined;
      return;
    }
    for (const [id, { device }] of this.nodes) {
      if (!device || this.feeds.has(id)) continue;
      device.on("change", this.changed);
      this.feeds.set(id, {
        device,
        keys: device.emulator ? undefined : device.watchKeys(this.changed),
        published: "",
      });
    }
  }

  private flush(): void {
    this.timer = undefined;
    const states = [...this.feeds].flatMap(([id, feed]) => {
      const [state, before] = [stateOf(id, feed), feed.published];
      feed.published = JSON.stringify(state);
      return feed.published === before ? [] : [state];
    });
    if (states.length || this.publishedGeneration !== this.generation)
      this.publish({ generation: this.generation, states });
    this.publishedGeneration = this.generation;
  }
}
