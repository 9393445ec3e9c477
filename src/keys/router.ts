import type { Panel } from "../board/panel";
import { checkHasKeys, type Key } from "../chip/keys";
import type { KeyReceiver, PanelDriver } from "../driver/panel-driver";
import { readSettings } from "../settings";
import { KEY_SCHEMA, type KeyOptions } from "../schemas/key-read";
import { type KeyListener, KeyWatcher } from "./watcher";

export interface KeySubscription {
  /** The names of the keys held now. */
  readonly pressed: () => string[];
  readonly stop: () => void;
}

/** Hands the held keys to those who watch them. The driver polls only while somebody does. */
export class KeyRouter implements KeyReceiver {
  private readonly listeners = new Set<KeyWatcher>();
  /** Those listeners whose polls must not change the device's health. */
  private readonly passiveListeners = new Set<KeyWatcher>();
  private borrower?: KeyWatcher;
  private closed = false;

  constructor(
    private readonly panel: Panel,
    private readonly driver: PanelDriver,
  ) {}

  /** Reports key events, with key-read's options. */
  watch(report: KeyListener, options: Partial<KeyOptions> = {}): KeySubscription {
    checkHasKeys(this.panel.chip);
    return this.subscribe(new KeyWatcher(this.panel, readSettings(KEY_SCHEMA, options), report));
  }

  /**
   * Reports each change in the keys held, also of a key that was down too early to give events.
   * A `passive` watch leaves the health alone, as a panel behind a one-way level shifter works but cannot answer.
   */
  watchPressed(changed: () => void, { passive = false } = {}): KeySubscription {
    const watcher = new KeyWatcher(this.panel, readSettings(KEY_SCHEMA, { events: [] }), () => {}, changed);
    return this.subscribe(watcher, passive);
  }

  /** Sends all key events to `borrower` alone; with undefined, to every listener again. */
  lendTo(borrower: KeyWatcher | undefined): void {
    this.borrower = borrower;
    this.listenersChanged();
    if (!borrower) return;
    for (const listener of this.listeners) listener.interrupt("borrowed", performance.now());
    this.driver.pollKeys();
  }

  held(keys: readonly Key[], now: number): void {
    for (const watcher of this.audience) watcher.sample(keys, now);
  }

  lost(now: number, module?: number): void {
    for (const watcher of this.audience) watcher.interrupt("lost", now, module);
  }

  close(): void {
    this.closed = true;
    this.listeners.clear();
    this.passiveListeners.clear();
    this.lendTo(undefined);
  }

  private subscribe(watcher: KeyWatcher, passive = false): KeySubscription {
    if (this.closed) throw new Error("The device is closed");
    this.listeners.add(watcher);
    if (passive) this.passiveListeners.add(watcher);
    this.listenersChanged();
    this.driver.pollKeys();
    return {
      pressed: () => watcher.pressed,
      stop: () => {
        this.listeners.delete(watcher);
        this.passiveListeners.delete(watcher);
        this.listenersChanged();
      },
    };
  }

  private get audience(): Iterable<KeyWatcher> {
    return this.borrower ? [this.borrower] : this.listeners;
  }

  private listenersChanged(): void {
    const wanted = this.borrower !== undefined || this.listeners.size > 0;
    const passive = !this.borrower && this.listeners.size === this.passiveListeners.size;
    this.driver.setKeyReceiver(wanted ? this : undefined, passive);
  }
}
