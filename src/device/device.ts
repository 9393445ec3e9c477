import { EventEmitter } from "node:events";
import { loadPanel, type Panel } from "../board/panel";
import type { ChipState } from "../chip/ram";
import { findChip } from "../chip/variants";
import type { Health } from "../driver/health";
import type { PanelDriver } from "../driver/panel-driver";
import type { Emulator } from "../emulator/emulator";
import type { Port } from "../gpio/pins";
import { Menus } from "../keys/menus";
import { KeyRouter } from "../keys/router";
import { Dimmer } from "../screen/dimmer";
import { Screen } from "../screen/screen";
import { readSettings } from "../settings";
import { Display, lookOf } from "./display";
import { makeDriver } from "./make-driver";
import { HeldMessages } from "./held-messages";
import { PageKeys } from "./page-keys";
import { wakeOnKeys } from "./wake";
import { DEVICE_SCHEMA, type DeviceOptions, type DeviceSettings } from "../schemas/device";

interface Origin {
  /** A program's own port, which replaces the back end. */
  readonly port?: Port;
  /** The device that this one replaces at a deploy, whose content and brightness it takes over. */
  readonly replaces?: Device;
}

/**
 * One front panel: its screen, brightness and keys, joined to its driver. No pin is touched before `connect`.
 * The `change` event says that what the panel shows, or its health, may differ.
 */
export class Device extends EventEmitter<{ change: [] }> {
  readonly settings: DeviceSettings;
  readonly panel: Panel;
  /** The first module's. All have the same back end. */
  readonly port: Port<unknown>;
  readonly driver: PanelDriver;
  /** One for each module, or none if the panel is real. */
  readonly emulators: readonly Emulator[];
  readonly dimmer: Dimmer;
  readonly display: Display;
  readonly keys: KeyRouter;
  readonly pageKeys: PageKeys;
  readonly menus: Menus;
  private readonly screen: Screen;
  private readonly heldMessages: HeldMessages;

  constructor(options: DeviceOptions, { port, replaces }: Origin = {}) {
    super();
    this.setMaxListeners(0);
    const settings = readSettings(DEVICE_SCHEMA, options);
    const { glyphs, timeZone, brightness } = settings;
    const panel = loadPanel(findChip(settings.chip), settings.panel, settings.flip, settings.modules);
    const canvas = { panel, glyphs, timeZone };
    const changed = (): void => {
      this.heldMessages.follow();
      this.emit("change");
    };
    this.settings = settings;
    this.panel = panel;
    this.screen = replaces?.screen.movedTo(canvas) ?? new Screen(canvas);
    this.dimmer = replaces?.dimmer.carriedOver(brightness) ?? new Dimmer(brightness);
    this.driver = makeDriver(settings, lookOf(this.screen, this.dimmer), port);
    this.port = this.driver.port;
    this.emulators = this.driver.emulators;
    this.keys = new KeyRouter(panel, this.driver);
    this.display = new Display(this.screen, this.dimmer, this.driver, settings.wakeMs, changed);
    this.pageKeys = new PageKeys(panel, this.keys, this.display);
    this.menus = new Menus(panel, this.keys);
    this.heldMessages = new HeldMessages(panel, this.keys, this.display);
    this.heldMessages.follow();
    if (settings.wakeMs) wakeOnKeys(this.keys, this.display);
    this.driver.on("health", changed);
    this.driver.on("sent", changed);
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
    return this.driver.states;
  }

  /** The first module's. */
  get state(): ChipState {
    return this.states[0]!;
  }

  /** Takes the pins, or tries again at once if that has failed. */
  connect(): void {
    this.driver.start();
  }

  /** Frees the pins. `as it is` leaves the display to the next device on the same pins. */
  close(leave: "blank" | "keep" | "as it is" = this.settings.onStop): void {
    const { driver, display } = this;
    this.removeAllListeners();
    display.close(leave === "as it is");
    this.keys.close();
    if (leave === "blank") driver.close();
    else driver.close(leave === "keep" ? display.stillPicture : driver.wantedPicture);
  }
}
