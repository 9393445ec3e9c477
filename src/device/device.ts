import { EventEmitter } from "node:events";
import { loadPanel, type Panel } from "../board/panel";
import { checkHasKeys, type Key, keyId } from "../chip/keys";
import { blankRam, type ChipState } from "../chip/leds";
import { findChip } from "../chip/variants";
import { BRIGHTEST, type Brightness } from "../display/brightness";
import { Dimmer } from "../display/dimmer";
import type { Readout } from "../display/readout";
import { Screen } from "../display/screen";
import { prepareWrite, type Write } from "../display/write";
import { WRITE_DEFAULTS, WRITE_SCHEMA, type WriteOptions } from "../display/write-options";
import { Driver } from "../driver/driver";
import type { LoggedFrame } from "../driver/frame-log";
import type { Health } from "../driver/health";
import type { Emulator } from "../emulator/emulator";
import { EmulatorPort } from "../emulator/port";
import type { Port } from "../gpio/pins";
import { toInteger } from "../input";
import { KEY_SCHEMA, type KeyOptions } from "../keys/options";
import { KeyPoller } from "../keys/poller";
import { type KeyEvent, KeyWatcher } from "../keys/watcher";
import { readSettings } from "../settings";
import { chooseTransport } from "./choose-transport";
import { Loan } from "./loan";
import { PageKeys } from "./page-keys";
import { Presenter, stateOf } from "./presenter";
import { answerOf, type RawAnswer } from "./raw-commands";
import { parseRawFrames } from "./raw-frames";
import { DEVICE_SCHEMA, type DeviceSettings } from "./settings";

/** The config node's properties, in any form that it accepts. */
export type DeviceOptions = Partial<Record<keyof DeviceSettings, unknown>>;

export interface KeySubscription {
  /** The names of the keys held now. */
  readonly pressed: () => string[];
  readonly stop: () => void;
}

/** @internal A device made with this leaves its pins alone until `connect`. */
export interface Succession {
  /** Its content and brightness carry over. */
  readonly previous?: Device;
}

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
  private readonly pageKeys = new PageKeys(
    (key, onPress) => this.watchKeys(onPress, { keys: [key], events: ["press"] }),
    (owners) => this.presenter.turnPages(owners),
  );
  private closed = false;

  constructor(options?: DeviceOptions, port?: Port);
  /** @internal */
  constructor(options: DeviceOptions, port: undefined, succession: Succession);
  constructor(options: DeviceOptions = {}, port?: Port, succession?: Succession) {
    super();
    this.setMaxListeners(0);
    const settings = (this.settings = readSettings(DEVICE_SCHEMA, options));
    const chip = findChip(settings.chip);
    const panel = (this.panel = loadPanel(chip, settings.panel, settings.flip));
    const transport = chooseTransport(settings, port);
    const previous = succession?.previous;
    const changed = (): void => void this.emit("change");
    this.port = transport.port;
    this.screen = previous?.screen.movedTo(panel, settings.glyphs) ?? new Screen(panel);
    this.dimmer = previous?.dimmer.carriedOver(settings.brightness) ?? new Dimmer(settings.brightness);
    const state = stateOf(this.screen, this.dimmer);
    this.driver = new Driver({
      chip,
      transport,
      refreshMs: settings.refreshMs,
      verify: settings.verify,
      state,
    });
    this.driver.on("health", changed).on("sent", changed);
    this.presenter = new Presenter(this.screen, this.dimmer, this.driver, changed);
    this.keys = new KeyPoller(this.driver, settings.pollMs);
    if (!succession) this.connect();
  }

  get emulator(): Emulator | undefined {
    return this.port instanceof EmulatorPort ? this.port.emulator : undefined;
  }

  get health(): Health {
    return this.driver.health;
  }

  /** The emulator's own registers, or what was sent to a real chip. */
  get state(): ChipState {
    return (this.connected && this.emulator?.state) || this.driver.sentState;
  }

  get brightness(): Brightness {
    return this.dimmer.brightness;
  }

  /** What the digits and indicators read as. */
  get readout(): Readout {
    return this.presenter.readout;
  }

  /** @internal Whether it has asked for its pins. */
  get connected(): boolean {
    return this.driver.started;
  }

  /** @internal Whether it has asked for its pins, and has not lent them. */
  get holdsWires(): boolean {
    return this.connected && !this.driver.lent;
  }

  /** @internal Whether `ok` means that the chip answers. */
  get asksChip(): boolean {
    return this.driver.asksChip;
  }

  /** @internal Lets go of its pins, until the function that it returns is called. Writes wait meanwhile. */
  lendWires(): () => void {
    return this.driver.lendWires();
  }

  /** @internal Takes the pins, or tries again at once if that has failed. */
  connect(): void {
    this.driver.start();
    this.keys.pollIfHeard();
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
    const shown = this.announcing(this.presenter.show(write, owner));
    return write.error ? shown.then(() => Promise.reject(new Error(write.error))) : shown;
  }

  /** @internal Makes a writer known before its first message, which its pages and `staleMs` need. */
  expect(options: WriteOptions, owner: unknown): void {
    const { pageMs, staleMs, duration, indicator } = options;
    if ((pageMs || staleMs) && !duration && !indicator)
      this.presenter.expect(this.prepare(null, options), owner);
  }

  /** @internal Lets a key step through the pages that `owner` is among. Returns the function that ends it. */
  turnPagesOn(key: string, owner: unknown): () => void {
    return this.pageKeys.add(keyId(this.panel.findKey(key)), owner);
  }

  /** @internal What `owner` wrote, in words. */
  labelOf(owner: unknown): string {
    return this.screen.labelOf(owner);
  }

  /** @internal Takes back all that `owner` wrote, dimmed or sent. */
  withdraw(owner: unknown): void {
    this.announcing(this.presenter.withdraw(owner));
  }

  async setBrightness(level: number, sender: unknown = this.driver): Promise<boolean> {
    const shown = this.presenter.setBrightness(toInteger("Brightness", level, 0, BRIGHTEST), sender);
    this.keys.pollIfOverdue();
    return this.announcing(shown);
  }

  /** Sends a raw-command payload. */
  async sendRaw(payload: unknown, allowTestMode = false, sender: unknown = this.driver): Promise<RawAnswer> {
    const sending = this.driver.sendRaw(parseRawFrames(payload, allowTestMode));
    this.presenter.followRaw(sender);
    const results = await this.announcing(sending);
    this.keys.pollIfOverdue();
    return answerOf(this.panel.chip, results);
  }

  /** Reports key events, with key-read's options. Keys are polled only while somebody watches. */
  watchKeys(report: (event: KeyEvent) => void, options: Partial<KeyOptions> = {}): KeySubscription {
    checkHasKeys(this.panel.chip);
    return this.subscribe(new KeyWatcher(this.panel, readSettings(KEY_SCHEMA, options), report));
  }

  /** @internal Says when the keys held are others, also for a key that was down too early to give events. */
  watchPressed(changed: () => void): KeySubscription {
    return this.subscribe(
      new KeyWatcher(this.panel, readSettings(KEY_SCHEMA, { events: [] }), () => {}, changed),
    );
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
    this.closeLeaving(this.settings.onStop);
  }

  /** @internal `as it is` serves a successor on the same pins, which carries on from there. */
  closeLeaving(display: "blank" | "keep" | "as it is"): void {
    this.closed = true;
    this.removeAllListeners();
    this.presenter.close();
    this.keys.close();
    if (display === "blank") {
      this.driver.close({ ...this.driver.sentState, ram: blankRam(this.panel.chip), on: false }, false);
    } else {
      this.driver.close(display === "keep" ? this.presenter.stillState : this.driver.wantedState, true);
    }
  }

  private subscribe(watcher: KeyWatcher): KeySubscription {
    if (this.closed) throw new Error("The device is closed");
    return { pressed: () => watcher.pressed, stop: this.keys.listen(watcher) };
  }

  /** A change may send no frame, as when an icon begins to blink, and is news all the same. */
  private announcing<T>(result: T): T {
    this.emit("change");
    return result;
  }
}
