import type { Panel } from "../board/panel";
import { checkHasKeys } from "../chip/keys";
import type { PanelDriver } from "../driver/driver-row";
import { readSettings } from "../settings";
import { KEY_SCHEMA, type KeyOptions } from "./options";
import { type KeyListener, KeyWatcher } from "./watcher";

export interface KeySubscription {
  /** The names of the keys held now. */
  readonly pressed: () => string[];
  readonly stop: () => void;
}

/** Polls the keys while anything listens. */
export class KeyPoller {
  private readonly listeners = new Set<KeyWatcher>();
  /** Those listeners whose polls must not change the device's health. */
  private readonly passiveListeners = new Set<KeyWatcher>();
  private borrower?: KeyWatcher;
  private timer?: NodeJS.Timeout;
  private polledAt = 0;
  private closed = false;

  constructor(
    private readonly panel: Panel,
    private readonly driver: PanelDriver,
    private readonly pollMs: number,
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
    this.poll();
  }

  /** A first sample shows which keys were down already, so it must not wait for the timer. */
  pollIfWatched(): void {
    if (this.timer) this.poll();
  }

  /** A flood of messages can starve the poll timer, so each write checks whether a poll is overdue. */
  pollIfOverdue(): void {
    if (this.timer && performance.now() - this.polledAt > 2 * this.pollMs) this.poll();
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
    this.poll();
    return {
      pressed: () => watcher.pressed,
      stop: () => {
        this.listeners.delete(watcher);
        this.passiveListeners.delete(watcher);
        this.listenersChanged();
      },
    };
  }

  private poll(): void {
    if (!this.driver.canAnswer) return;
    const held = this.driver.readKeys(this.moduleLost);
    const now = performance.now();
    // Counted from the end of this poll, so that a slow bus cannot fill the event loop.
    if (this.timer) this.timer.refresh();
    else this.timer = setTimeout(() => this.poll(), this.pollMs);
    if (!held) return;
    this.polledAt = now;
    for (const listener of this.borrower ? [this.borrower] : this.listeners) {
      if (held === "lost") listener.interrupt("lost", now);
      else listener.sample(held, now);
    }
  }

  private readonly moduleLost = (module: number): void => {
    for (const listener of this.borrower ? [this.borrower] : this.listeners)
      listener.interrupt("lost", performance.now(), module);
  };

  private listenersChanged(): void {
    this.driver.setPolled(this.borrower !== undefined || this.listeners.size > this.passiveListeners.size);
    if (this.borrower || this.listeners.size) return;
    clearTimeout(this.timer);
    this.timer = undefined;
  }
}
