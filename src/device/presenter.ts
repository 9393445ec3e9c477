import type { ChipState } from "../chip/leds";
import type { Dimmer } from "../display/dimmer";
import type { Screen } from "../display/screen";
import type { Write } from "../display/write";
import type { Driver } from "../driver/driver";

const nowMs = (): number => Math.floor(performance.now());

/** Keeps the driver supplied with the screen's picture, on the one timer that serves all that moves. */
export class Presenter {
  private timer?: NodeJS.Timeout;
  private dueAt = Infinity;
  private closed = false;

  constructor(
    private readonly screen: Screen,
    private readonly dimmer: Dimmer,
    private readonly driver: Driver,
    private readonly changed: () => void,
  ) {}

  show(write: Write, owner: unknown): Promise<boolean> {
    const now = nowMs();
    this.screen.write(write, owner, now);
    this.dimmer.wake();
    return this.driver.changeFor(owner, this.wholeState(now));
  }

  withdraw(owner: unknown, how: "erase" | "settle", keepScroll: boolean): void {
    const before = this.screen.picture(nowMs());
    if (how === "erase") this.screen.erase(owner);
    else this.screen.settle(owner, keepScroll);
    const ram = this.paint(nowMs());
    // An unchanged picture must not undo what raw commands wrote.
    if (ram.join() !== before.ram.join() || before.changesAt < Infinity) this.driver.change({ ram });
    this.changed();
  }

  setBrightness(level: number, owner: unknown): Promise<boolean> {
    this.dimmer.set(level);
    return this.driver.changeFor(owner, { on: this.dimmer.on, level: this.dimmer.width });
  }

  close(): void {
    this.closed = true;
    clearTimeout(this.timer);
  }

  private wholeState(now: number): ChipState {
    const { screen, dimmer } = this;
    return { ram: this.paint(now), grids: screen.panel.grids, on: dimmer.on, level: dimmer.width };
  }

  /** The RAM image for now. It sets the timer for the next. */
  private paint(now: number): number[] {
    const { ram, changesAt } = this.screen.picture(now);
    if (changesAt !== this.dueAt && !this.closed) {
      clearTimeout(this.timer);
      this.dueAt = changesAt;
      if (changesAt < Infinity) this.timer = setTimeout(() => this.animate(), changesAt - now);
    }
    return ram;
  }

  private animate(): void {
    this.dueAt = Infinity;
    this.driver.change({ ram: this.paint(nowMs()) });
    this.changed();
  }
}
