/** GPIO through onoff and sysfs. */
import { accessSync, closeSync, constants, existsSync, openSync, writeFileSync, writeSync } from "node:fs";
import type { Gpio } from "onoff";
import { type Backend, ignoringErrors, type Lines } from "./backend";
import { tryPullUp } from "./chardev";
import { type Controller, SYSFS_GPIO } from "./controllers";
import { busy, codeOf, denied, isDenied, sysfsUnusable } from "./faults";
import { reserved } from "./header-buses";
import { loadOnoff } from "./optional";
import type { DataLines, Drive, Level, SelectLine } from "./pins";
import { lineHolder } from "./uapi";

/** Throws, with the remedy, unless onoff can drive this controller. */
export function checkOnoff({ base, device }: Controller): void {
  if (base === undefined) throw sysfsUnusable(device);
  try {
    accessSync(`${SYSFS_GPIO}/export`, constants.W_OK);
  } catch (error) {
    throw isDenied(error) ? denied("hardware", `${SYSFS_GPIO}/export`, device) : sysfsUnusable(device);
  }
  loadOnoff();
}

class SysfsPin implements Lines {
  private opened?: Gpio;
  private reserved = false;
  private wasRefused = false;
  private readonly number: number;
  protected readonly folder: string;

  constructor(
    private readonly controller: Controller,
    private readonly line: number,
    private readonly direction: "high" | "in",
  ) {
    this.number = controller.base! + line;
    this.folder = `${SYSFS_GPIO}/gpio${this.number}`;
  }

  get gpio(): Gpio {
    if (!this.opened) throw new Error(`GPIO ${this.line} is not open`);
    return this.opened;
  }

  /** A pin that is exported already is taken over: a killed run leaves its pins so, and sysfs knows no owner. */
  reserve(): void {
    if (!existsSync(this.folder)) this.export();
    this.reserved = true;
  }

  private export(): void {
    const { controller, line, wasRefused } = this;
    // The holder is looked up first, as it may let go just after the refusal.
    const holder = lineHolder(controller.device, line);
    const lacksPullUp = this.direction === "in" && !tryPullUp(controller, line);
    try {
      writeFileSync(`${SYSFS_GPIO}/export`, String(this.number));
    } catch (error) {
      this.wasRefused = true;
      if (codeOf(error) === "EINVAL") throw reserved(controller, [line]);
      throw codeOf(error) === "EBUSY" ? busy(line, holder) : error;
    }
    this.wasRefused = false;
    if (!lacksPullUp || !wasRefused) return;
    // The pin may have come free only after the pull-up failed, and an exported pin cannot be given one.
    this.unexport();
    this.export();
  }

  private unexport(): void {
    writeFileSync(`${SYSFS_GPIO}/unexport`, String(this.number));
  }

  open(): void {
    if (this.opened) return;
    // Checked here because onoff would spin, blocking every flow, until udev has set the permissions.
    for (const path of ["value", "direction", "active_low"].map((file) => `${this.folder}/${file}`)) {
      try {
        accessSync(path, constants.R_OK | constants.W_OK);
      } catch (error) {
        throw isDenied(error) ? denied("late", path, this.controller.device) : error;
      }
    }
    const gpio = new (loadOnoff().Gpio)(this.number, this.direction);
    try {
      // onoff hides these errors on a pin that it did not export itself.
      gpio.setActiveLow(false);
      gpio.setDirection(this.direction);
    } catch (error) {
      gpio.unexport();
      throw error;
    }
    this.opened = gpio;
  }

  close(): void {
    const { opened, reserved } = this;
    this.opened = undefined;
    this.reserved = false;
    if (opened) ignoringErrors(() => opened.unexport());
    else if (reserved) ignoringErrors(() => this.unexport());
  }
}

class OnoffSelect extends SysfsPin implements SelectLine {
  setStb(level: Level): void {
    this.gpio.writeSync(level);
  }
}

const DIRECTIONS = { 0: Buffer.from("low"), 1: Buffer.from("high"), z: Buffer.from("in") };

/** DIO changes direction twice in each key poll. onoff's way opens a file each time and costs ten writes, so this keeps it open. */
class BidirectionalPin extends SysfsPin {
  private directionFd = -1;

  override open(): void {
    super.open();
    if (this.directionFd < 0) this.directionFd = openSync(`${this.folder}/direction`, "r+");
  }

  override close(): void {
    const fd = this.directionFd;
    this.directionFd = -1;
    if (fd >= 0) ignoringErrors(() => closeSync(fd));
    super.close();
  }

  setDirection(drive: Drive): void {
    const direction = DIRECTIONS[drive];
    writeSync(this.directionFd, direction, 0, direction.length, 0);
  }
}

class OnoffData implements Lines, DataLines {
  dio: Drive = "z";

  constructor(
    private readonly clkPin: SysfsPin,
    private readonly dioPin: BidirectionalPin,
  ) {}

  reserve(): void {
    this.clkPin.reserve();
    this.dioPin.reserve();
  }

  open(): void {
    this.clkPin.open();
    this.dioPin.open();
  }

  close(): void {
    if (this.dio !== "z") ignoringErrors(() => this.setDio("z"));
    this.dio = "z";
    this.clkPin.close();
    this.dioPin.close();
  }

  setClk(level: Level): void {
    this.clkPin.gpio.writeSync(level);
  }

  setDio(drive: Drive): void {
    if (drive === "z" || this.dio === "z") this.dioPin.setDirection(drive);
    else this.dioPin.gpio.writeSync(drive);
    this.dio = drive;
  }

  readDio(): Level {
    return this.dioPin.gpio.readSync();
  }
}

export const ONOFF: Backend = {
  name: "onoff",
  select: (controller, stb) => new OnoffSelect(controller, stb, "high"),
  data: (controller, clk, dio) =>
    new OnoffData(new SysfsPin(controller, clk, "high"), new BidirectionalPin(controller, dio, "in")),
};
