import { EventEmitter } from "node:events";
import { describeFrame } from "../chip/describe";
import { blankRam, type ChipState } from "../chip/leds";
import { findChip } from "../chip/variants";
import { chooseTransport } from "./choose-transport";
import { DEFAULT_BRIGHTNESS, DEVICE_SCHEMA, type DeviceSettings } from "./settings";
import { BRIGHTEST, type Brightness } from "../display/brightness";
import { Driver } from "../driver/driver";
import type { Health } from "../driver/health";
import { KEY_SCHEMA, type KeyOptions } from "../keys/options";
import { KeyPoller } from "../keys/poller";
import { type KeyEvent, KeyWatcher } from "../keys/watcher";
import { parseRawFrames } from "./raw-frames";
import type { Emulator } from "../emulator/emulator";
import { EmulatorPort } from "../emulator/port";
import type { Port } from "../gpio/pins";
import { toInteger } from "../input";
import { loadPanel, type Panel } from "../board/panel";
import { Screen } from "../display/screen";
import { prepareWrite, type Write } from "../display/write";
import { WRITE_SCHEMA, type WriteOptions } from "../display/write-options";
import { readSettings } from "../settings";

/** The config node's properties, in any form that it accepts. */
export type DeviceOptions = Partial<Record<keyof DeviceSettings, unknown>>;

export interface KeySubscription {
  /** The names of the keys held now. */
  readonly pressed: () => string[];
  readonly stop: () => void;
}

const WRITE_DEFAULTS = readSettings(WRITE_SCHEMA, {});

const nowMs = (): number => Math.floor(performance.now());

/** A front panel: its display, brightness and keys. `change` says that what it shows or its health may differ. */
export class Device extends EventEmitter<{ change: [] }> {
  readonly settings: DeviceSettings;
  readonly panel: Panel;
  readonly port: Port;
  /** @internal */
  readonly driver: Driver;
  /** @internal */
  readonly keys: KeyPoller;
  private readonly screen: Screen;
  /** Whether a write leaves the display on. A raw display-off does not change it. */
  private lit: boolean;
  private lastLit: number;
  private animation?: NodeJS.Timeout;
  private animationAt = Infinity;
  private closed = false;

  constructor(options: DeviceOptions = {}, port?: Port) {
    super();
    this.setMaxListeners(0);
    const settings = (this.settings = readSettings(DEVICE_SCHEMA, options));
    const chip = findChip(settings.chip);
    this.panel = loadPanel(chip, settings.panel, settings.flip);
    this.screen = new Screen(this.panel);
    this.lit = settings.brightness > 0;
    this.lastLit = settings.brightness || DEFAULT_BRIGHTNESS;
    const transport = chooseTransport(settings, port);
    this.port = transport.port;
    this.driver = new Driver({
      chip,
      transport,
      refreshMs: settings.refreshMs,
      state: this.stateWith(blankRam(chip)),
    });
    this.driver.on("health", () => this.emit("change")).on("sent", () => this.emit("change"));
    this.keys = new KeyPoller(this.driver, settings.pollMs);
  }

  get emulator(): Emulator | undefined {
    return this.port instanceof EmulatorPort ? this.port.emulator : undefined;
  }

  get health(): Health {
    return this.driver.health;
  }

  /** The emulator's own registers, or what was sent to a real chip. */
  get state(): ChipState {
    return this.emulator?.state ?? this.driver.sentState;
  }

  get brightness(): Brightness {
    return { level: this.driver.wantedState.on ? this.lastLit : 0, lastLit: this.lastLit };
  }

  /** Shows a display-write payload. True once it is shown or overtaken; false if the device closes first. */
  async write(payload: unknown, options?: Partial<WriteOptions>): Promise<boolean> {
    return this.show(
      this.prepare(payload, options ? readSettings(WRITE_SCHEMA, options) : WRITE_DEFAULTS),
      this,
    );
  }

  /** @internal Checks and renders a payload, changing nothing. */
  prepare(payload: unknown, options: WriteOptions): Write {
    return prepareWrite(payload, options, this.panel, this.settings.glyphs);
  }

  /** @internal */
  show(write: Write, owner: unknown): Promise<boolean> {
    this.keys.pollIfOverdue();
    const now = nowMs();
    this.screen.write(write, owner, now);
    return this.driver.changeFor(owner, this.stateWith(this.paint(now)));
  }

  /** @internal What the digits from index `first` on read as. */
  label(first: number, width: number): string {
    return this.screen.label(first, width);
  }

  /** @internal Takes back all that `owner` wrote, or only stops it moving. */
  withdraw(owner: unknown, how: "erase" | "settle"): void {
    const before = this.screen.picture(nowMs());
    if (how === "erase") this.screen.erase(owner);
    else this.screen.settle(owner, this.settings.onStop === "keep");
    const ram = this.paint(nowMs());
    // An unchanged picture must not undo what raw commands wrote.
    if (ram.join() !== before.ram.join() || before.changesAt < Infinity) this.driver.change({ ram });
    this.emit("change");
  }

  async setBrightness(level: number, sender: unknown = this.driver): Promise<boolean> {
    const chosen = toInteger("Brightness", level, 0, BRIGHTEST);
    this.lit = chosen > 0;
    this.lastLit = chosen || this.lastLit;
    const shown = this.driver.changeFor(sender, { on: this.lit, level: this.lastLit - 1 });
    this.keys.pollIfOverdue();
    return shown;
  }

  /** Sends a raw-command payload. Gives the key bytes read, and each frame in words. */
  async sendRaw(payload: unknown, allowTestMode = false): Promise<{ read: Buffer; decoded: string[] }> {
    const sending = this.driver.sendRaw(parseRawFrames(payload, allowTestMode));
    const { on, level } = this.driver.wantedState;
    if (on) [this.lit, this.lastLit] = [true, level + 1];
    const results = await sending;
    this.emit("change");
    this.keys.pollIfOverdue();
    return {
      read: Buffer.from(results.flatMap(({ read }) => read)),
      decoded: results.map(({ frame, read, before }) => describeFrame(this.panel.chip, frame, read, before)),
    };
  }

  /** Reports key events, with key-read's options. Keys are polled only while somebody watches. */
  watchKeys(report: (event: KeyEvent) => void, options: Partial<KeyOptions> = {}): KeySubscription {
    if (this.closed) throw new Error("The device is closed");
    const watcher = new KeyWatcher(this.panel, readSettings(KEY_SCHEMA, options), report);
    return { pressed: () => watcher.pressed, stop: this.keys.listen(watcher) };
  }

  close(): void {
    this.closed = true;
    clearTimeout(this.animation);
    this.removeAllListeners();
    this.keys.close();
    this.driver.close(this.settings.onStop);
  }

  private stateWith(ram: number[]): ChipState {
    return { ram, grids: this.panel.grids, on: this.lit, level: this.lastLit - 1 };
  }

  /** The RAM image for now. It sets the one timer that serves all scrolls, blinks and overlays. */
  private paint(now: number): number[] {
    const { ram, changesAt } = this.screen.picture(now);
    if (changesAt !== this.animationAt && !this.closed) {
      clearTimeout(this.animation);
      this.animationAt = changesAt;
      if (changesAt < Infinity) this.animation = setTimeout(() => this.animate(), changesAt - now);
    }
    return ram;
  }

  private animate(): void {
    this.animationAt = Infinity;
    this.driver.change({ ram: this.paint(nowMs()) });
    this.emit("change");
  }
}
