import { type Key, keyInModule } from "../chip/keys";
import type { ChipDriver } from "./chip-driver";
import type { KeyReceiver } from "./panel-driver";

/** Polls the keys of a row of modules while it has a receiver. */
export class KeyPoller {
  private receiver?: KeyReceiver;
  /** The modules whose keys were out of reach at the last poll. */
  private readonly lost = new Set<number>();
  private timer?: NodeJS.Timeout;
  private polledAt = 0;

  constructor(
    private readonly modules: readonly ChipDriver[],
    private readonly pollMs: number,
  ) {}

  setReceiver(receiver: KeyReceiver | undefined, passive: boolean): void {
    this.receiver = receiver;
    for (const module of this.modules) module.setPolled(receiver !== undefined && !passive);
    if (this.receiver) return;
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  poll(): void {
    if (!this.receiver || !this.modules[0]!.canAnswer) return;
    const held = this.read();
    const now = performance.now();
    // Counted from the end of this poll, so that a slow bus cannot fill the event loop.
    if (this.timer) this.timer.refresh();
    else this.timer = setTimeout(() => this.poll(), this.pollMs);
    if (!held) return;
    this.polledAt = now;
    if (held === "lost") this.receiver?.lost(now);
    else this.receiver?.held(held, now);
  }

  /** A flood of messages can starve the timer, so each write checks whether a poll is overdue. */
  pollIfOverdue(): void {
    if (this.timer && performance.now() - this.polledAt > 2 * this.pollMs) this.poll();
  }

  /** The keys of the modules that answer; `"lost"` if none does; undefined if one cannot be asked at this moment. */
  read(): Key[] | "lost" | undefined {
    if (this.modules.length === 1) return this.modules[0]!.readKeys();
    const held: Key[] = [];
    let complete = true;
    for (let module = 1; module <= this.modules.length; module++) {
      const keys = this.modules[module - 1]!.readKeys();
      if (keys === "lost") {
        if (!this.lost.has(module)) this.receiver?.lost(performance.now(), module);
        this.lost.add(module);
        continue;
      }
      this.lost.delete(module);
      if (keys) held.push(...keys.map((key) => keyInModule(key, module)));
      else complete = false;
    }
    return this.lost.size === this.modules.length ? "lost" : complete ? held : undefined;
  }
}
