import { EventEmitter } from "node:events";
import { describeFrame } from "../chip/describe";
import type { Key } from "../chip/keys";
import { blankRam, type ChipState } from "../chip/leds";
import { findChip } from "../chip/variants";
import { chooseTransport } from "./choose-transport";
import { DEVICE_SCHEMA, type DeviceSettings } from "./settings";
import { BRIGHTEST, type Brightness } from "../display/brightness";
import { Dimmer } from "../display/dimmer";
import type { LoggedFrame } from "../driver/frame-log";
import { Loan } from "./loan";
import { Presenter } from "./presenter";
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

/** A front panel: its display, brightness and keys. `change` says that what it shows or its health may differ. */
export class Device extends EventEmitter<{ change: [] }> {
  readonly settings: DeviceSettings;
  readonly panel: Panel;
  readonly port: Port;
  private readonly screen: Screen;
  private readonly dimmer: Dimmer;
  private readonly driver: Driver;
  private readonly presenter: Presenter;
  private readonly keys: KeyPoller;
  private closed = false;

  constructor(options: DeviceOptions = {}, port?: Port) {
    super();
    this.setMaxListeners(0);
    const settings = (this.settings = readSettings(DEVICE_SCHEMA, options));
    const chip = findChip(settings.chip);
    this.panel = loadPanel(chip, settings.panel, settings.flip);
    this.screen = new Screen(this.panel);
    this.dimmer = new Dimmer(settings.brightness);
    const transport = chooseTransport(settings, port);
    this.port = transport.port;
    this.driver = new Driver({
      chip,
      transport,
      refreshMs: settings.refreshMs,
      state: { ram: blankRam(chip), grids: this.panel.grids, on: this.dimmer.on, level: this.dimmer.width },
    });
    this.driver.on("health", () => this.emit("change")).on("sent", () => this.emit("change"));
    this.presenter = new Presenter(this.screen, this.dimmer, this.driver, () => this.emit("change"));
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
    return this.dimmer.brightness;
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
    return this.presenter.show(write, owner);
  }

  /** @internal What the digits from index `first` on read as. */
  label(first: number, width: number): string {
    return this.screen.label(first, width);
  }

  /** @internal Takes back all that `owner` wrote, or only stops it moving. */
  withdraw(owner: unknown, how: "erase" | "settle"): void {
    this.presenter.withdraw(owner, how, this.settings.onStop === "keep");
  }

  async setBrightness(level: number, sender: unknown = this.driver): Promise<boolean> {
    const shown = this.presenter.setBrightness(toInteger("Brightness", level, 0, BRIGHTEST), sender);
    this.keys.pollIfOverdue();
    return shown;
  }

  /** Sends a raw-command payload. Gives the key bytes read, and each frame in words. */
  async sendRaw(payload: unknown, allowTestMode = false): Promise<{ read: Buffer; decoded: string[] }> {
    const sending = this.driver.sendRaw(parseRawFrames(payload, allowTestMode));
    const { on, level } = this.driver.wantedState;
    this.dimmer.follow(on, level);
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

  /** @internal Takes the display and the keys away from everybody else. */
  borrow(onPress: (key: Key) => void): Loan {
    return new Loan(this.panel, this.driver, this.keys, onPress);
  }

  /** @internal Oldest first. Polls and refreshes are left out unless `routine` is set. */
  recentFrames(routine: boolean): LoggedFrame[] {
    return this.driver.recentFrames(routine);
  }

  close(): void {
    this.closed = true;
    this.presenter.close();
    this.removeAllListeners();
    this.keys.close();
    this.driver.close(this.settings.onStop);
  }
}
