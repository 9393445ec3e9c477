import { EventEmitter } from "node:events";
import { loadPanel, type Panel } from "../board/panel";
import type { ChipState } from "../chip/leds";
import { findChip } from "../chip/variants";
import { Driver } from "../driver/driver";
import { DriverRow, type PanelDriver } from "../driver/driver-row";
import type { Health } from "../driver/health";
import type { Emulator } from "../emulator/emulator";
import { EmulatorPort } from "../emulator/port";
import type { Port } from "../gpio/pins";
import { KeyPoller } from "../keys/poller";
import { Dimmer } from "../screen/dimmer";
import { Screen } from "../screen/screen";
import { readSettings } from "../settings";
import { chooseTransports } from "./choose-transport";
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
  /** The first module's. All have the same back end. */
  readonly port: Port<unknown>;
  /** One for each module, left to right. */
  readonly drivers: readonly Driver[];
  /** The whole panel's. */
  readonly driver: PanelDriver;
  /** One for each module, or none if the panel is real. */
  readonly emulators: readonly Emulator[];
  readonly display: Display;
  readonly keys: KeyPoller;
  readonly pageKeys: PageKeys;

  constructor(options: DeviceOptions, { port, replaces }: Origin = {}) {
    super();
    this.setMaxListeners(0);
    const settings = (this.settings = readSettings(DEVICE_SCHEMA, options));
    const { glyphs, timeZone, brightness, refreshMs, verify } = settings;
    const chip = findChip(settings.chip);
    const panel = (this.panel = loadPanel(chip, settings.panel, settings.flip, settings.modules));
    const transports = chooseTransports(settings, port);
    const canvas = { panel, glyphs, timeZone };
    const screen = replaces?.display.screen.movedTo(canvas) ?? new Screen(canvas);
    const dimmer = replaces?.display.dimmer.carriedOver(brightness) ?? new Dimmer(brightness);
    const changed = (): void => void this.emit("change");
    const state = stateOf(screen, dimmer);
    this.port = transports[0]!.port;
    this.emulators = transports.flatMap(({ port }) => (port instanceof EmulatorPort ? port.emulator : []));
    this.drivers = transports.map((transport, index) => {
      const ram = state.ram.slice(index * chip.ramBytes, (index + 1) * chip.ramBytes);
      return new Driver({ chip, transport, refreshMs, verify, state: { ...state, ram } });
    });
    this.driver = this.drivers.length > 1 ? new DriverRow(this.drivers) : this.drivers[0]!;
    this.driver.on("health", changed);
    this.driver.on("sent", changed);
    this.keys = new KeyPoller(panel, this.driver, settings.pollMs);
    this.display = new Display(screen, dimmer, this.driver, this.drivers, this.keys, changed);
    this.pageKeys = new PageKeys(panel, this.keys, this.display);
  }

  /** The first module's. */
  get emulator(): Emulator | undefined {
    return this.emulators[0];
  }

  get health(): Health {
    return this.driver.health;
  }

  /** For each module, the emulator's own registers, or what was sent to a real chip. */
  get states(): ChipState[] {
    return this.drivers.map(
      (driver, index) => (driver.started && this.emulators[index]?.state) || driver.sentState,
    );
  }

  /** The first module's. */
  get state(): ChipState {
    return this.states[0]!;
  }

  /** Takes the pins, or tries again at once if that has failed. */
  connect(): void {
    this.driver.start();
    this.keys.pollIfWatched();
  }

  /** Frees the pins. `as it is` leaves the display to the next device on the same pins. */
  close(leave: "blank" | "keep" | "as it is" = this.settings.onStop): void {
    const { driver, display } = this;
    this.removeAllListeners();
    display.close();
    this.keys.close();
    if (leave === "blank")
      driver.close({ ...driver.sentState, ram: this.panel.blankRam(), on: false }, false);
    else driver.close(leave === "keep" ? display.stillState : driver.wantedState, true);
  }
}
