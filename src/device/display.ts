import type { Picture } from "../chip/leds";
import type { Look, PanelDriver, RawAnswer } from "../driver/panel-driver";
import { type Canvas, prepareWrite, type Write } from "../format/write";
import type { WriteOptions } from "../format/write-options";
import { isBlank, toInteger } from "../input";
import type { Dimming } from "../screen/brightness";
import type { Dimmer } from "../screen/dimmer";
import type { Layer } from "../screen/layer";
import { type Readout, readLeds } from "../screen/readout";
import type { Screen } from "../screen/screen";

const nowMs = (): number => Math.floor(performance.now());
const same = (one: Picture, other: Picture): boolean => one.every((word, grid) => word === other[grid]);

const shownDimming = ({ shownBrightness, lastLit }: Dimmer): Dimming => ({
  brightness: shownBrightness,
  lastLit: shownBrightness || lastLit,
});

export function lookOf(screen: Screen, dimmer: Dimmer, picture = screen.paint(nowMs()).picture): Look {
  const { brightness, lastLit } = shownDimming(dimmer);
  return { picture, grids: screen.panel.grids, brightness, lastLit };
}

/** Keeps the driver supplied with the screen's picture, on the one timer that serves all that moves. */
export class Display {
  readonly canvas: Canvas;
  private painted: Picture = [];
  /** The owners whose raw commands have come since the last write. */
  private readonly rawOwners = new Set<unknown>();
  private timer?: NodeJS.Timeout;
  private dueAt = Infinity;
  private closed = false;

  constructor(
    private readonly screen: Screen,
    private readonly dimmer: Dimmer,
    private readonly driver: PanelDriver,
    private readonly wakeMs: number,
    private readonly changed: () => void,
  ) {
    this.canvas = screen.canvas;
    const { isWoken } = dimmer;
    this.paint(nowMs());
    // A deploy can change `wakeMs`.
    if (dimmer.isWoken !== isWoken) driver.change(shownDimming(dimmer));
  }

  get readout(): Readout {
    const shown = this.driver.shownPicture;
    return same(shown, this.painted) ? this.screen.readout : readLeds(this.canvas.panel, shown);
  }

  get dimming(): Dimming {
    const { brightness, lastLit } = this.dimmer;
    return { brightness, lastLit };
  }

  get isDark(): boolean {
    return this.dimmer.shownBrightness === 0;
  }

  /** Those that can be seen, the topmost last. */
  get heldMessages(): readonly Layer[] {
    return this.screen.heldMessages;
  }

  /** What to leave on a panel that is kept. What raw commands drew stays as it is. */
  get stillPicture(): Picture {
    const wanted = this.driver.wantedPicture;
    return same(wanted, this.painted) ? this.screen.stillPicture() : wanted;
  }

  /** What `owner` wrote, in words. */
  captionOf(owner: unknown): string {
    return this.screen.captionOf(owner);
  }

  /** The writer that has covered some of what `owner` wrote. */
  hiderOf(owner: unknown): unknown {
    return this.screen.hiderOf(owner);
  }

  /** Checks and renders a payload, changing nothing. */
  prepare(payload: unknown, options: WriteOptions): Write {
    return prepareWrite(payload, options, this.canvas);
  }

  write(payload: unknown, options: WriteOptions, owner: unknown): Promise<boolean> {
    return this.show(this.prepare(payload, options), owner);
  }

  /** Resolves to true once the write is shown or overtaken, and to false if the device closes first. */
  show(write: Write, owner: unknown): Promise<boolean> {
    const now = nowMs();
    if (write.resets) this.screen.erase(owner);
    this.screen.write(write, owner, now);
    const shown = this.driver.changeFor(owner, this.dropRawState(now));
    // A change may send no frame, as when an icon begins to blink, so the driver's event is not enough.
    this.changed();
    return write.error ? shown.then(() => Promise.reject(new Error(write.error))) : shown;
  }

  /** Makes a writer known before its first message, which its place among the pages and its `staleMs` need. */
  registerWriter(options: WriteOptions, owner: unknown): void {
    const { pageMs, staleMs, duration, hold, indicator } = options;
    if (!(pageMs || staleMs) || duration || hold || indicator) return;
    this.screen.reserve(this.prepare(null, options), owner, nowMs());
    this.repaint();
  }

  /** Moves a clock's page or a timer on; see `Screen.tick`. */
  tick(face: Write, kind: "clock" | "timer", owner: unknown): void {
    this.screen.tick(face, kind, owner, nowMs());
    this.repaint();
    this.changed();
  }

  /** Removes what `owner` wrote, for a caller that is about to draw again or withdraw. */
  erase(owner: unknown): void {
    this.screen.erase(owner);
  }

  turnPages(owners: ReadonlySet<unknown>): void {
    this.screen.turnPages(owners, nowMs());
    this.repaint();
    this.changed();
  }

  dismiss(heldMessage: Layer): void {
    this.screen.dismiss(heldMessage);
    this.repaint();
    this.changed();
  }

  /** Lights a panel whose brightness is 0, for the device's `wakeMs` from now. */
  keepAwake(): void {
    if (this.dimmer.brightness) return;
    this.dimmer.awakeUntil = nowMs() + this.wakeMs;
    this.repaint();
  }

  setBrightness(brightness: number, owner: unknown): Promise<boolean> {
    this.dimmer.set(brightness, owner);
    this.followWake(nowMs());
    const shown = this.driver.changeFor(owner, shownDimming(this.dimmer));
    this.changed();
    return shown;
  }

  /** Sends the dimmer's brightness to the chip. */
  applyBrightness(): void {
    this.driver.change(shownDimming(this.dimmer));
    this.changed();
  }

  /** Sends a raw-command payload, whose result stays on the panel until the next write. */
  async sendRaw(
    payload: unknown,
    allowTestMode: boolean,
    module: unknown,
    owner: unknown,
  ): Promise<RawAnswer> {
    const { modules } = this.canvas.panel;
    const receiver = isBlank(module) ? 1 : toInteger("module", module, 1, modules);
    const { brightness, answer } = this.driver.sendRaw(payload, allowTestMode, receiver);
    this.dimmer.follow(brightness, owner);
    this.rawOwners.add(owner);
    this.changed();
    return answer;
  }

  /** Removes what `owner` wrote, dimmed or sent raw. Other owners' raw commands stay, unless the picture must be repainted. */
  withdraw(owner: unknown): void {
    this.screen.erase(owner);
    const dimmed = this.dimmer.withdraw(owner);
    if (this.rawOwners.has(owner)) {
      this.driver.change(this.dropRawState(nowMs()));
    } else {
      this.repaint();
      if (dimmed) this.applyBrightness();
    }
    this.changed();
  }

  /** Unless the next device takes over, a woken panel goes back to sleep, since nothing would end its waking. */
  close(isHandedOver: boolean): void {
    if (this.dimmer.isWoken && !isHandedOver) this.driver.change(this.dimming);
    this.closed = true;
    clearTimeout(this.timer);
  }

  /** Forgets what raw commands did. Returns the look that replaces it. */
  private dropRawState(now: number): Look {
    if (this.rawOwners.size) this.rawOwners.clear();
    this.dimmer.endRawOff();
    return lookOf(this.screen, this.dimmer, this.paint(now));
  }

  private repaint(): void {
    const before = this.painted;
    const { shownBrightness } = this.dimmer;
    const picture = this.paint(nowMs());
    const dims = this.dimmer.shownBrightness !== shownBrightness;
    const moves = !same(picture, before);
    if (moves || dims)
      this.driver.change({ ...(moves && { picture }), ...(dims && shownDimming(this.dimmer)) });
  }

  /** Returns when a key's waking ends, or Infinity. */
  private followWake(now: number): number {
    const { dimmer, screen, wakeMs } = this;
    const byKey = wakeMs > 0 && now < dimmer.awakeUntil;
    dimmer.isWoken = byKey || (wakeMs > 0 && screen.needsAttention);
    return byKey ? dimmer.awakeUntil : Infinity;
  }

  /** Returns the picture for now, and sets the timer for its next change. */
  private paint(now: number): Picture {
    const { picture, changesAt: movesAt } = this.screen.paint(now);
    const changesAt = Math.min(movesAt, this.followWake(now));
    if (changesAt !== this.dueAt && !this.closed) {
      clearTimeout(this.timer);
      this.dueAt = changesAt;
      if (changesAt < Infinity) this.timer = setTimeout(() => this.animate(), changesAt - now);
    }
    this.painted = picture;
    return picture;
  }

  private animate(): void {
    this.dueAt = Infinity;
    this.repaint();
    this.changed();
  }
}
