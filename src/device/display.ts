import type { ChipState } from "../chip/leds";
import type { Dimmer } from "../screen/dimmer";
import { type Readout, readLeds } from "../screen/readout";
import type { Screen } from "../screen/screen";
import { prepareWrite, type Write } from "../format/write";
import type { WriteOptions } from "../format/write-options";
import type { KeyPoller } from "../keys/poller";
import type { Driver } from "../driver/driver";
import type { PanelDriver } from "../driver/driver-row";
import { isBlank, toInteger } from "../input";
import { answerOf, type RawAnswer } from "./raw-commands";
import { parseRawFrames } from "./raw-frames";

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
export class Display {
  private painted: number[] = [];
  /** The owners whose raw commands have come since the last write. */
  private readonly rawOwners = new Set<unknown>();
  private timer?: NodeJS.Timeout;
  private dueAt = Infinity;
  private closed = false;

  constructor(
    readonly screen: Screen,
    readonly dimmer: Dimmer,
    private readonly driver: PanelDriver,
    private readonly modules: readonly Driver[],
    private readonly keys: KeyPoller,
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

  /** Checks and renders a payload, changing nothing. */
  prepare(payload: unknown, options: WriteOptions): Write {
    return prepareWrite(payload, options, this.screen.canvas);
  }

  write(payload: unknown, options: WriteOptions, owner: unknown): Promise<boolean> {
    return this.show(this.prepare(payload, options), owner);
  }

  /** Resolves to true once the write is shown or overtaken, and to false if the device closes first. */
  show(write: Write, owner: unknown): Promise<boolean> {
    this.keys.pollIfOverdue();
    const now = nowMs();
    if (write.resets) this.screen.erase(owner);
    this.screen.write(write, owner, now);
    const shown = this.driver.changeFor(owner, this.withoutRaw(now));
    // A change may send no frame, as when an icon begins to blink, so the driver's event is not enough.
    this.changed();
    return write.error ? shown.then(() => Promise.reject(new Error(write.error))) : shown;
  }

  /** Makes a writer known before its first message, which its place among the pages and its `staleMs` need. */
  registerWriter(options: WriteOptions, owner: unknown): void {
    const { pageMs, staleMs, duration, indicator } = options;
    if (!(pageMs || staleMs) || duration || indicator) return;
    this.screen.reserve(this.prepare(null, options), owner, nowMs());
    this.repaint();
  }

  /** Moves a clock's page or a timer on; see `Screen.tick`. */
  tick(face: Write, kind: "clock" | "timer", owner: unknown): void {
    this.screen.tick(face, kind, owner, nowMs());
    this.repaint();
    this.changed();
  }

  turnPages(owners: ReadonlySet<unknown>): void {
    this.screen.turnPages(owners, nowMs());
    this.repaint();
    this.changed();
  }

  setBrightness(level: number, owner: unknown): Promise<boolean> {
    this.dimmer.set(level, owner);
    const shown = this.driver.changeFor(owner, { on: this.dimmer.on, level: this.dimmer.width });
    this.keys.pollIfOverdue();
    this.changed();
    return shown;
  }

  /** Sends the dimmer's level to the chip. */
  applyBrightness(): void {
    this.driver.change({ on: this.dimmer.on, level: this.dimmer.width });
    this.changed();
  }

  /** Sends a raw-command payload, whose result stays on the panel until the next write. */
  async sendRaw(
    payload: unknown,
    allowTestMode: boolean,
    module: unknown,
    owner: unknown,
  ): Promise<RawAnswer> {
    const driver =
      this.modules[isBlank(module) ? 0 : toInteger("module", module, 1, this.modules.length) - 1]!;
    const sending = driver.sendRaw(parseRawFrames(payload, allowTestMode));
    const { on, level } = driver.wantedState;
    this.dimmer.follow(on, level, owner);
    // A raw display-on sets the brightness, and a row has only one.
    if (on) for (const other of this.modules) if (other !== driver) other.change({ on, level });
    this.rawOwners.add(owner);
    this.changed();
    const results = await sending;
    this.keys.pollIfOverdue();
    return answerOf(this.screen.panel.chip, results);
  }

  /** Removes what `owner` wrote, dimmed or sent raw. Other owners' raw commands stay, unless RAM must be repainted. */
  withdraw(owner: unknown): void {
    this.screen.erase(owner);
    const dimmed = this.dimmer.withdraw(owner);
    if (this.rawOwners.has(owner)) {
      this.driver.change(this.withoutRaw(nowMs()));
    } else {
      this.repaint();
      if (dimmed) this.applyBrightness();
    }
    this.changed();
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

  /** Returns the RAM image for now, and sets the timer for the next change in the picture. */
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
