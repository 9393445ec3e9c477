import type { Panel } from "../board/panel";
import { checkHasKeys, type Key, keyId } from "../chip/keys";
import type { KeyReceiver, PanelDriver } from "../driver/panel-driver";
import { KEY_SCHEMA, type KeyOptions } from "../schemas/key-read";
import { readSettings } from "../settings";
import { hasSettled, type KeyListener, KeyWatcher } from "./watcher";

/** Who is asked for a press, in this order. One that none of them wants goes to every listener. */
const CLAIMANTS = ["wizard", "wake", "held message", "setting"] as const;
export type Claimant = (typeof CLAIMANTS)[number];

export interface KeySubscription {
  /** The names of the keys held now. */
  readonly pressed: () => string[];
  readonly stop: () => void;
}

interface Claim {
  readonly claimant: Claimant;
  readonly wants: (key: Key) => boolean;
  readonly watcher: KeyWatcher;
}

interface Press {
  /** Undefined if it is the listeners'. */
  claim?: Claim;
  /** Since when the key has read as up. A bounce must not hand the rest of a press to somebody else. */
  upSince?: number;
}

/** Sends each press, with all of its events, to one place. The driver polls only while somebody watches. */
export class KeyRouter implements KeyReceiver {
  /** In the order of `CLAIMANTS`. */
  private claims: Claim[] = [];
  private readonly listeners = new Set<KeyWatcher>();
  /** These see every key, whoever takes it, and their polls leave the device's health alone. */
  private readonly observers = new Set<KeyWatcher>();
  /** By the key's id. */
  private readonly presses = new Map<string, Press>();
  /** The longest that any watcher has. */
  private debounceMs = 0;
  private closed = false;

  constructor(
    private readonly panel: Panel,
    private readonly driver: PanelDriver,
  ) {}

  /** Reports the events of the presses that nobody claims, with key-read's options. */
  watch(report: KeyListener, options: Partial<KeyOptions> = {}): KeySubscription {
    checkHasKeys(this.panel.chip);
    return this.join(this.listeners, this.watcherOf(report, options));
  }

  /** Reports the events of every press, and takes none. */
  observe(report: KeyListener, options: Partial<KeyOptions> = {}): KeySubscription {
    return this.join(this.observers, this.watcherOf(report, options));
  }

  /**
   * Reports each change in the keys held, also of a key that was down too early to give events. A `passive` watch is
   * an observer's, as a panel behind a one-way level shifter works but cannot answer.
   */
  watchPressed(changed: () => void, { passive = false } = {}): KeySubscription {
    return this.join(
      passive ? this.observers : this.listeners,
      this.watcherOf(() => {}, { events: [] }, changed),
    );
  }

  /** Takes each press that `wants` accepts as it begins, unless an earlier claimant does. Nobody else hears of it. */
  claim(
    claimant: Claimant,
    wants: (key: Key) => boolean,
    report: KeyListener,
    options: Partial<KeyOptions> = {},
  ): KeySubscription {
    const claim = { claimant, wants, watcher: this.watcherOf(report, options) };
    this.claims = [...this.claims, claim].sort(
      (a, b) => CLAIMANTS.indexOf(a.claimant) - CLAIMANTS.indexOf(b.claimant),
    );
    // The wizard takes the whole panel, so also the presses that are under way.
    if (claimant === "wizard") {
      for (const press of this.presses.values()) press.claim = claim;
      this.lost(performance.now());
    }
    return this.subscribe(claim.watcher, () => {
      this.claims = this.claims.filter((other) => other !== claim);
    });
  }

  held(keys: readonly Key[], now: number): void {
    if (keys.length || this.presses.size) this.followPresses(keys, now);
    const keysOf = (claim?: Claim): readonly Key[] =>
      keys.length ? keys.filter((key) => this.presses.get(keyId(key))?.claim === claim) : keys;
    for (const watcher of this.observers) watcher.sample(keys, now);
    for (const claim of this.claims) claim.watcher.sample(keysOf(claim), now);
    const unclaimed = keysOf();
    for (const watcher of this.listeners) watcher.sample(unclaimed, now);
  }

  lost(now: number, module?: number): void {
    for (const watcher of this.watchers) watcher.interrupt(now, module);
  }

  close(): void {
    this.closed = true;
    this.claims = [];
    this.listeners.clear();
    this.observers.clear();
    this.watchersChanged();
  }

  private followPresses(keys: readonly Key[], now: number): void {
    const held = new Map(keys.map((key) => [keyId(key), key]));
    for (const [id, press] of this.presses) {
      press.upSince = held.has(id) ? undefined : (press.upSince ?? now);
      if (press.upSince !== undefined && hasSettled(now - press.upSince, this.debounceMs))
        this.presses.delete(id);
    }
    for (const [id, key] of held)
      if (!this.presses.has(id)) this.presses.set(id, { claim: this.claims.find(({ wants }) => wants(key)) });
  }

  private watcherOf(report: KeyListener, options: Partial<KeyOptions>, changed?: () => void): KeyWatcher {
    return new KeyWatcher(this.panel, readSettings(KEY_SCHEMA, options), report, changed);
  }

  private join(group: Set<KeyWatcher>, watcher: KeyWatcher): KeySubscription {
    if (this.closed) throw new Error("The device is closed");
    group.add(watcher);
    return this.subscribe(watcher, () => group.delete(watcher));
  }

  private subscribe(watcher: KeyWatcher, leave: () => void): KeySubscription {
    this.watchersChanged();
    this.driver.pollKeys();
    return {
      pressed: () => watcher.pressed,
      stop: () => {
        leave();
        this.watchersChanged();
      },
    };
  }

  private get watchers(): KeyWatcher[] {
    return [...this.observers, ...this.claims.map(({ watcher }) => watcher), ...this.listeners];
  }

  private watchersChanged(): void {
    const watchers = this.closed ? [] : this.watchers;
    this.debounceMs = watchers.reduce((longest, { options }) => Math.max(longest, options.debounceMs), 0);
    if (!watchers.length) this.presses.clear();
    this.driver.setKeyReceiver(watchers.length ? this : undefined, watchers.length <= this.observers.size);
  }
}
