import { EventEmitter } from "node:events";
import type { Panel } from "../board/panel";
import type { ChipState } from "../chip/ram";
import type { Health } from "../driver/health";
import type { RawAnswer } from "../driver/panel-driver";
import type { Emulator } from "../emulator/emulator";
import { WRITE_DEFAULTS, WRITE_SCHEMA, type WriteOptions } from "../format/write-options";
import type { Port } from "../gpio/pins";
import { toInteger } from "../input";
import type { KeyOptions } from "../schemas/key-read";
import type { KeySubscription } from "../keys/router";
import type { KeyEvent } from "../keys/watcher";
import { BRIGHTEST } from "../screen/brightness";
import type { Readout } from "../screen/readout";
import { readSettings } from "../settings";
import { Device } from "./device";
import type { DeviceOptions, DeviceSettings } from "../schemas/device";

/** The library's front panel: display, brightness and keys. `change` says that what it shows or its health may differ. */
export class LibraryDevice extends EventEmitter<{ change: [] }> {
  /** The name under which the package exports it. */
  static override readonly name = "Device";

  readonly settings: DeviceSettings;
  readonly panel: Panel;
  readonly port: Port;
  private readonly inner: Device;

  /** Given a running device in place of options, it is a view of that device. */
  constructor(options: DeviceOptions | Device = {}, port?: Port) {
    super();
    this.setMaxListeners(0);
    this.inner = options instanceof Device ? options : new Device(options, { port });
    this.settings = this.inner.settings;
    this.panel = this.inner.panel;
    // The released type. On SPI, `open` gives no pins.
    this.port = this.inner.port as Port;
    this.inner.on("change", () => this.emit("change"));
    if (this.inner !== options) this.inner.connect();
  }

  get emulator(): Emulator | undefined {
    return this.inner.emulator;
  }

  /** One for each joined module. `emulator`, `state` and `port` are the first module's. */
  get emulators(): readonly Emulator[] {
    return this.inner.emulators;
  }

  get states(): ChipState[] {
    return this.inner.states;
  }

  get health(): Health {
    return this.inner.health;
  }

  /** The emulator's own registers, or what was sent to a real chip. */
  get state(): ChipState {
    return this.inner.state;
  }

  /** `level` is the brightness, 0-8, and `lastLit` the one that switching on returns to. */
  get brightness(): { readonly level: number; readonly lastLit: number } {
    const { brightness, lastLit } = this.inner.dimmer;
    return { level: brightness, lastLit };
  }

  /** What the digits and indicators read as. */
  get readout(): Readout {
    return this.inner.display.readout;
  }

  /** Shows a display-write payload. True once it is shown or overtaken; false if the device closes first. */
  async write(payload: unknown, options?: Partial<WriteOptions>): Promise<boolean> {
    return this.inner.display.write(
      payload,
      options ? readSettings(WRITE_SCHEMA, options) : WRITE_DEFAULTS,
      this,
    );
  }

  async setBrightness(brightness: number, sender: unknown = this.inner): Promise<boolean> {
    return this.inner.display.setBrightness(toInteger("Brightness", brightness, 0, BRIGHTEST), sender);
  }

  /** Sends a raw-command payload to one module, counted from 1. */
  sendRaw(
    payload: unknown,
    allowTestMode = false,
    sender: unknown = this.inner,
    module = 1,
  ): Promise<RawAnswer> {
    return this.inner.display.sendRaw(payload, allowTestMode, module, sender);
  }

  /** Reports key events, with key-read's options. Keys are polled only while somebody watches. */
  watchKeys(report: (event: KeyEvent) => void, options: Partial<KeyOptions> = {}): KeySubscription {
    return this.inner.keys.watch((event) => report(event), options);
  }

  close(): void {
    this.inner.close();
  }
}
