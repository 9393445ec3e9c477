import type { ChipState } from "../chip/leds";
import type { Dimmer } from "../display/dimmer";
import { type Readout, readLeds } from "../display/readout";
import type { Screen } from "../display/screen";
import type { Write } from "../display/write";
import type { Driver } from "../driver/driver";

const nowMs = (): number => Math.floor(performance.now());
const same = (one: readonly number[], other: readonly number[]): boolean =>
  one.every((byte, address) => byte === other[address]);

export const stateOf = (screen: Screen, dimmer: Dimmer, ram = screen.picture(nowMs()).ram): ChipState => ({
  ram,
  grids: screen.panel.grids,
  on: dimmer.on,
  level: dimmer.width,
});

/** Keeps the driver supplied with the screen's picture, on the one timer that serves all that moves. */
export class Presenter {
  private painted: number[] = [];
  /** Those whose raw commands have come since the last write. */
  private readonly rawOwners = new Set<unknown>();
  private timer?: NodeJS.Timeout;
  private dueAt = Infinity;
  private closed = false;

  constructor(
    private readonly screen: Screen,
    private readonly dimmer: Dimmer,
    private readonly driver: Driver,
    private readonly changed: () => void,
  ) {
    this.paint(nowMs());
  }

  get readout(): Readout {
    const { target } = this.driver;
    return same(target.ram, this.painted) ? this.screen.readout : readLeds(this.screen.panel, target);
  }

  /** What to leave on a panel that is kept. Raw commands' RAM stays as it is. */
  get stillState(): ChipState {
    const wanted = this.driver.wantedState;
    return same(wanted.ram, this.painted) ? { ...wanted, ram: this.screen.stillPicture() } : wanted;
  }

  show(write: Write, owner: unknown): Promise<boolean> {
    const now = nowMs();
    if (write.resets) this.screen.erase(owner);
    this.screen.write(write, owner, now);
    return this.driver.changeFor(owner, this.withoutRaw(now));
  }

  expect(blank: Write, owner: unknown): void {
    this.screen.expect(blank, owner, nowMs());
    this.repaint();
  }

  turnPages(owners: ReadonlySet<unknown>): void {
    this.screen.turnPages(owners, nowMs());
    this.repaint();
    this.changed();
  }

  setBrightness(level: number, owner: unknown): Promise<boolean> {
    this.dimmer.set(level, owner);
    return this.driver.changeFor(owner, { on: this.dimmer.on, level: this.dimmer.width });
  }

  /** Call it when raw frames have been queued. */
  followRaw(owner: unknown): void {
    const { on, level } = this.driver.wantedState;
    this.dimmer.follow(on, level, owner);
    this.rawOwners.add(owner);
  }

  /** Takes back all that `owner` did, and leaves what others' raw commands did wherever it can. */
  withdraw(owner: unknown): void {
    this.screen.erase(owner);
    const dimmed = this.dimmer.withdraw(owner);
    if (this.rawOwners.has(owner)) {
      this.driver.change(this.withoutRaw(nowMs()));
    } else {
      this.repaint();
      if (dimmed) this.driver.change({ on: this.dimmer.on, level: this.dimmer.width });
    }
  }

  close(): void {
    this.closed = true;
    clearTimeout(this.timer);
  }

  private withoutRaw(now: number): ChipState {
    if (this.rawOwners.size) this.rawOwners.clear();
    this.dimmer.wake();
    return stateOf(this.screen, this.dimmer, this.paint(now));
  }

  private repaint(): void {
    const before = this.painted;
    const ram = this.paint(nowMs());
    if (!same(ram, before)) this.driver.change({ ram });
  }

  /** The RAM image for now. It sets the timer for the next. */
  private paint(now: number): number[] {
    const { ram, changesAt } = this.screen.picture(now);
    if (changesAt !== this.dueAt && !this.closed) {
      clearTimeout(this.timer);
      this.dueAt = changesAt;
      if (changesAt < Infinity) this.timer = setTimeout(() => this.animate(), changesAt - now);
    }
    this.painted = ram;
    // The driver's raw commands write into the copy.
    return ram.slice();
  }

  private animate(): void {
    this.dueAt = Infinity;
    this.repaint();
    this.changed();
  }
}
