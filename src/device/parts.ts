import { EventEmitter } from "node:events";
import { loadPanel, type Panel } from "../board/panel";
import { blankRam, type ChipState } from "../chip/leds";
import { findChip } from "../chip/variants";
import { Driver } from "../driver/driver";
import type { Health } from "../driver/health";
import type { Emulator } from "../emulator/emulator";
import { EmulatorPort } from "../emulator/port";
import type { Port } from "../gpio/pins";
import { KeyPoller } from "../keys/poller";
import { Dimmer } from "../screen/dimmer";
import { Screen } from "../screen/screen";
import { readSettings } from "../settings";
import { chooseTransport } from "./choose-transport";
import { Display, stateOf } from "./display";
import { PageKeys } from "./page-keys";
import { DEVICE_SCHEMA, type DeviceOptions, type DeviceSettings } from "./settings";

interface Origin {
  /** A program's own port, which replaces the back end. */
  readonly port?: Port;
  /** The device that this one replaces at a deploy, whose content and brightness it takes over. */
  readonly replaces?: DeviceParts;
}

/**
 * The parts of one device, joined up. No pin is touched before `connect`.
 * The `change` event says that what the panel shows, or its health, may differ.
 */
export class DeviceParts extends EventEmitter<{ change: [] }> {
  readonly settings: DeviceSettings;
  readonly panel: Panel;
  readonly port: Port;
  readonly driver: Driver;
  readonly display: Display;
  readonly keys: KeyPoller;
  readonly pageKeys: PageKeys;

  constructor(options: DeviceOptions, { port, replaces }: Origin = {}) {
    super();
    this.setMaxListeners(0);
    const settings = (this.settings = readSettings(DEVICE_SCHEMA, options));
    const { glyphs, timeZone, brightness, refreshMs, verify } = settings;
    const chip = findChip(settings.chip);
    const panel = (this.panel = loadPanel(chip, settings.panel, settings.flip));
    const transport = chooseTransport(settings, port);
    const canvas = { panel, glyphs, timeZone };
    const screen = replaces?.display.screen.movedTo(canvas) ?? new Screen(canvas);
    const dimmer = replaces?.display.dimmer.carriedOver(brightness) ?? new Dimmer(brightness);
    const changed = (): void => void this.emit("change");
    this.port = transport.port;
    this.driver = new Driver({ chip, transport, refreshMs, verify, state: stateOf(screen, dimmer) });
    this.driver.on("health", changed).on("sent", changed);
    this.keys = new KeyPoller(panel, this.driver, settings.pollMs);
    this.display = new Display(screen, dimmer, this.driver, this.keys, changed);
    this.pageKeys = new PageKeys(panel, this.keys, this.display);
  }

  get emulator(): Emulator | undefined {
    return this.port instanceof EmulatorPort ? this.port.emulator : undefined;
  }

  get health(): Health {
    return this.driver.health;
  }

  /** The emulator's own registers, or what was sent to a real chip. */
  get state(): ChipState {
    return (this.driver.started && this.emulator?.state) || this.driver.sentState;
  }

  /** Takes the pins, or tries again at once if that has failed. */
  connect(): void {
    this.driver.start();
    this.keys.pollIfHeard();
  }

  /** Frees the pins. `as it is` leaves the display to the next device on the same pins. */
  close(leave: "blank" | "keep" | "as it is" = this.settings.onStop): void {
    const { driver, display } = this;
    this.removeAllListeners();
    display.close();
    this.keys.close();
    if (leave === "blank")
      driver.close({ ...driver.sentState, ram: blankRam(this.panel.chip), on: false }, false);
    else driver.close(leave === "keep" ? display.stillState : driver.wantedState, true);
  }
}
