import { inEnglish, type Message, message } from "../message";
import { type Backend, ignoringErrors, type Lines } from "./backend";
import { CHARDEV, checkChardev } from "./chardev";
import { type Claim, claimPins, releasePins } from "./claims";
import { type Controller, findController, PI_5_LABEL } from "./controllers";
import { warningFor } from "./header-buses";
import { checkOnoff, ONOFF } from "./onoff";
import { spin } from "./pause";
import { PIN_ROLES, type PinNumbers } from "./pin-names";
import { type DataLines, FIRST_SCAN_MS, GpioError, type Pins, type Port, type SelectLine } from "./pins";
import { guardQueuedWrites } from "./queued-writes";

export interface HardwareSettings {
  readonly name: string;
  readonly backend: "auto" | "onoff" | "chardev";
  readonly gpiochip: string;
  readonly pins: PinNumbers;
}

/** CLK and DIO, opened once for all the chips on them. */
interface SharedBus {
  readonly id: string;
  readonly backend: Backend;
  readonly data: Lines & DataLines;
  readonly users: Set<Claim>;
}

const buses = new Map<string, SharedBus>();
/** For a two-wire chip. */
const NO_SELECT: Lines & SelectLine = { open() {}, close() {}, setStb() {} };
const CHOSEN = message("reason.chosen");

function chooseBackend(
  wanted: HardwareSettings["backend"],
  controller: Controller,
): [Backend, reason: Message] {
  if (wanted === "chardev") {
    checkChardev(controller);
    return [CHARDEV, CHOSEN];
  }
  try {
    checkOnoff(controller);
    return [ONOFF, wanted === "auto" ? message("reason.found", { controller: controller.label }) : CHOSEN];
  } catch (error) {
    if (wanted === "onoff") throw error;
    const first = error as GpioError;
    try {
      checkChardev(controller);
      return [CHARDEV, first.summary];
    } catch (secondError) {
      const second = secondError as GpioError;
      if (inEnglish(second.summary) === inEnglish(first.summary)) throw second;
      throw new GpioError(
        second.kind,
        second.summary,
        `${second.remedy} Nor does onoff work: ${first.message}`,
      );
    }
  }
}

/** One chip on real pins. */
export class HardwarePort implements Port {
  readonly firstScanMs = FIRST_SCAN_MS;
  backend: Backend["name"];
  reasonMessage = CHOSEN;
  warning?: string;
  private held?: { controller: Controller; claim: Claim; bus: SharedBus; select: Lines & SelectLine };
  private failedInUse = false;

  constructor(private readonly settings: HardwareSettings) {
    this.backend = settings.backend === "chardev" ? "chardev" : "onoff";
  }

  get reason(): string {
    return inEnglish(this.reasonMessage);
  }

  open(): Pins {
    if (this.failedInUse) this.reset();
    this.held ??= this.acquire();
    const { controller, select, bus } = this.held;
    select.reserve?.();
    bus.data.reserve?.();
    select.open();
    bus.data.open();
    this.warning = warningFor(controller, this.settings.pins);
    const pins = { select, data: bus.data, pause: spin };
    return controller.label === PI_5_LABEL ? guardQueuedWrites(pins) : pins;
  }

  abandonFrame(): void {
    this.failedInUse = true;
    ignoringErrors(() => this.held?.select.setStb(1));
  }

  close(): void {
    if (!this.held) return;
    const { claim, bus, select } = this.held;
    this.held = undefined;
    bus.users.delete(claim);
    if (!bus.users.size) {
      bus.data.close();
      buses.delete(bus.id);
    }
    select.close();
    releasePins(claim);
  }

  /** Closes the lines that no longer work, for `open` to reopen. The others may be serving another chip. */
  private reset(): void {
    this.failedInUse = false;
    if (!this.held) return;
    const { select, bus } = this.held;
    const closeIfDead = (lines: Lines, probe: () => void): void => {
      try {
        probe();
      } catch {
        lines.close();
      }
    };
    closeIfDead(select, () => select.setStb(1));
    closeIfDead(bus.data, () => {
      bus.data.setDio("z");
      bus.data.setClk(1);
    });
  }

  private acquire(): NonNullable<HardwarePort["held"]> {
    const { name, pins } = this.settings;
    const controller = this.findController();
    const claim = { name, pins, controller: `${controller.label} ${controller.base ?? controller.device}` };
    claimPins(claim);
    try {
      const bus = this.joinBus(controller, claim);
      this.backend = bus.backend.name;
      return {
        controller,
        claim,
        bus,
        select: pins.stb === undefined ? NO_SELECT : bus.backend.select(controller, pins.stb),
      };
    } catch (error) {
      releasePins(claim);
      throw error;
    }
  }

  private findController(): Controller {
    const { gpiochip, pins } = this.settings;
    const controller = findController(gpiochip);
    if (!controller) {
      throw new GpioError(
        "setting",
        message("health.noHeader"),
        "Name a GPIO controller in gpiochip, or choose the emulator.",
      );
    }
    const beyond = PIN_ROLES.find((role) => (pins[role] ?? 0) >= controller.lines);
    if (!beyond) return controller;
    throw new GpioError(
      "setting",
      message("health.noPin", { role: beyond }),
      `${controller.label} has lines 0 to ${controller.lines - 1}, not ${pins[beyond]}.`,
    );
  }

  private joinBus(controller: Controller, claim: Claim): SharedBus {
    const { backend: wanted, pins, name } = this.settings;
    const id = `${claim.controller} ${pins.clk} ${pins.dio}`;
    let bus = buses.get(id);
    if (bus) {
      const neighbour = [...bus.users][0]!.name;
      if (wanted !== "auto" && wanted !== bus.backend.name) {
        throw new GpioError(
          "setting",
          message("health.twoBackends"),
          `"${name}" shares CLK and DIO with "${neighbour}", so it must use ${bus.backend.name} too.`,
        );
      }
      this.reasonMessage = message("reason.shared");
    } else {
      const [backend, reason] = chooseBackend(wanted, controller);
      this.reasonMessage = reason;
      bus = { id, backend, data: backend.data(controller, pins.clk, pins.dio), users: new Set() };
      buses.set(id, bus);
    }
    bus.users.add(claim);
    return bus;
  }
}
