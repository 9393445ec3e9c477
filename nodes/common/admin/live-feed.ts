import { randomUUID } from "node:crypto";
import { formatWiring } from "../../../src/board/wiring";
import { keyId, keyInModule } from "../../../src/chip/keys";
import type { Device } from "../../../src/device/device";
import type { KeySubscription } from "../../../src/keys/router";
import { RateLimiter } from "../../../src/rate-limiter";
import type { Registry } from "../runtime/registry";
import {
  type DeviceEntry,
  LEASE_MS,
  type LiveState,
  type LiveUpdate,
  type WatchReply,
} from "../../../src/admin/api";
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
  const { states, port, health, emulators, panel } = device;
  const held =
    keys?.pressed().map((name) => panel.findKey(name)) ??
    emulators.flatMap(({ heldKeys }, index) => heldKeys.map((key) => keyInModule(key, index + 1)));
  const { backend, reason, reasonMessage } = port;
  return {
    id,
    ...states[0]!,
    modules: states,
    backend,
    reason,
    reasonMessage,
    health,
    keysDown: held.map(keyId),
  };
}

function entriesOf({ deployed }: Registry): DeviceEntry[] {
  const titles = [...deployed.values()].map(({ title }) => title);
  return [...deployed].map(([id, { title, device, problem = "" }]) => {
    const isRepeated = title && titles.indexOf(title) !== titles.lastIndexOf(title);
    const name = isRepeated ? `${title} · ${id}` : title;
    if (!device) return { id, name, problem };
    const { chip, wiring, flip, modules } = device.panel;
    return {
      id,
      name,
      chip: chip.name,
      wiring: formatWiring(wiring),
      flip,
      modules,
      backend: device.port.backend,
    };
  });
}

/** Publishes what each panel shows, but only while an editor is watching. */
export class LiveFeed {
  private readonly feeds = new Map<string, Feed>();
  private readonly watchers = new Leases(LEASE_MS);
  private entries: DeviceEntry[] = [];
  private generation = randomUUID();
  private publishedGeneration = "";
  private readonly limiter = new RateLimiter({ windowMs: UPDATE_MS }, () => this.flush());

  constructor(
    private readonly registry: Registry,
    private readonly publish: (update: LiveUpdate) => void,
  ) {
    registry.on("settled", () => {
      this.sync();
      this.changed();
    });
  }

  watch(client: string, knownGeneration: unknown): WatchReply {
    const isFirst = !this.watchers.size;
    this.watchers.renew(client, () => this.sync());
    if (isFirst) this.sync();
    const { generation } = this;
    const states = [...this.feeds].map(([id, feed]) => stateOf(id, feed));
    return { generation, states, devices: knownGeneration === generation ? undefined : this.entries };
  }

  leave(client: string): void {
    this.watchers.end(client);
  }

  readonly changed = (): void => {
    if (this.watchers.size) this.limiter.requestAfter(UPDATE_MS);
  };

  /** Follows the deployed devices while any editor watches, and none otherwise. */
  private sync(): void {
    const { deployed } = this.registry;
    for (const [id, { device, keys }] of this.feeds) {
      if (this.watchers.size && deployed.get(id)?.device === device) continue;
      device.off("change", this.changed);
      keys?.stop();
      this.feeds.delete(id);
    }
    if (!this.watchers.size) {
      this.limiter.cancel();
      return;
    }
    for (const [id, { device }] of deployed) {
      if (!device || this.feeds.has(id)) continue;
      device.on("change", this.changed);
      const keys = device.emulator ? undefined : device.keys.watchPressed(this.changed, { passive: true });
      this.feeds.set(id, { device, keys, published: "" });
    }
    // A deploy that changes no device leaves the editor's cards standing.
    const entries = entriesOf(this.registry);
    if (JSON.stringify(entries) !== JSON.stringify(this.entries)) this.generation = randomUUID();
    this.entries = entries;
  }

  private flush(): void {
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
