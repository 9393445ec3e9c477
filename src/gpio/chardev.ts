/** GPIO through the character device. The kernel locks the lines, and frees them if the process dies. */
import { closeSync, openSync } from "node:fs";
import { type Backend, ignoringErrors, type Lines } from "./backend";
import type { Controller } from "./controllers";
import { busy, codeOf, denied, isDenied, missingDevice, oldKernel } from "./faults";
import { reserved } from "./header-buses";
import { loadKoffi } from "./optional";
import type { DataLines, Drive, Level, SelectLine } from "./pins";
import { ioctl, lacksVersion2, lineConfig, lineHolder, lineValues, requestLines } from "./uapi";
import { LAYOUT, UAPI } from "./uapi-layout";

const {
  GPIO_V2_LINE_FLAG_INPUT: INPUT,
  GPIO_V2_LINE_FLAG_OUTPUT: OUTPUT,
  GPIO_V2_LINE_FLAG_BIAS_PULL_UP: PULL_UP,
} = UAPI;

// A request's first line is STB or CLK; its second is DIO.
const FIRST = 1;
const DIO = 2;
const bothLevels = (mask: number, high: number): [Buffer, Buffer] => [
  lineValues(mask, 0),
  lineValues(mask, high),
];
const SET_FIRST = bothLevels(FIRST, FIRST);
const SET_DIO = bothLevels(DIO, DIO);
const LOWER_CLK_SET_DIO = bothLevels(FIRST | DIO, DIO);

// A configuration covers every line of its request. It leaves alone a line with no direction, and a pull that it does not name.
const OPEN_PULLED_UP = lineConfig([OUTPUT, INPUT | PULL_UP], FIRST);
const OPEN_PLAIN = lineConfig([OUTPUT, INPUT], FIRST);
const TURN_DIO = {
  0: lineConfig([0, OUTPUT], 0),
  1: lineConfig([0, OUTPUT], DIO),
  z: lineConfig([0, INPUT], 0),
};
const LOWER_CLK_TAKE_DIO = [lineConfig([OUTPUT, OUTPUT], 0), lineConfig([OUTPUT, OUTPUT], DIO)] as const;

/** Throws, with the remedy, unless this controller's character device can be used. */
export function checkChardev({ device }: Controller): void {
  if (!device) throw missingDevice();
  try {
    closeSync(openSync(device, "r+"));
  } catch (error) {
    throw isDenied(error) ? denied("late", device, device) : missingDevice(device);
  }
  loadKoffi();
  if (lacksVersion2(device)) throw oldKernel();
}

/** sysfs cannot set a pull, but one set here stays in the hardware. Where this returns false, the board needs a pull-up of its own. */
export function tryPullUp({ device }: Controller, line: number): boolean {
  if (!device) return false;
  try {
    closeSync(requestLines(device, [line], lineConfig([INPUT | PULL_UP], 0)));
    return true;
  } catch {
    return false;
  }
}

/** Throws if a line is busy or reserved. The kernel does not say which line of a request it refused. */
function checkLine(controller: Controller, line: number): void {
  // The holder is looked up first, as it may let go just after the refusal.
  const holder = lineHolder(controller.device, line);
  try {
    // A request with no direction drives nothing.
    closeSync(requestLines(controller.device!, [line], lineConfig([0], 0)));
  } catch (error) {
    if (codeOf(error) === "EBUSY") throw busy(line, holder);
    if (codeOf(error) === "EINVAL") throw reserved(controller, [line]);
  }
}

abstract class LineRequest implements Lines {
  protected fd = -1;

  constructor(
    private readonly controller: Controller,
    private readonly lines: readonly number[],
  ) {}

  abstract open(): void;

  close(): void {
    const { fd } = this;
    this.fd = -1;
    if (fd >= 0) ignoringErrors(() => closeSync(fd));
  }

  /** Requests the lines. If the kernel refuses `config` itself, it tries `fallback`. */
  protected request(config: Buffer, fallback?: Buffer): void {
    // A pin may come free between the refusal and the search for its cause, so `config` gets two tries.
    if (this.tryRequest(config) || this.tryRequest(config) || (fallback && this.tryRequest(fallback))) return;
    throw reserved(this.controller, this.lines);
  }

  /** Returns false if the kernel refuses the request although no line is reserved or busy. */
  private tryRequest(config: Buffer): boolean {
    try {
      this.fd = requestLines(this.controller.device!, this.lines, config);
      return true;
    } catch (error) {
      if (!["EBUSY", "EINVAL", "ENOTSUP", "EOPNOTSUPP"].includes(codeOf(error) ?? "")) throw error;
      for (const line of this.lines) checkLine(this.controller, line);
      return false;
    }
  }

  protected set(values: Buffer): void {
    ioctl(this.fd, UAPI.GPIO_V2_LINE_SET_VALUES_IOCTL, values);
  }
}

class ChardevSelect extends LineRequest implements SelectLine {
  open(): void {
    if (this.fd < 0) this.request(lineConfig([OUTPUT], FIRST));
  }

  setStb(level: Level): void {
    this.set(SET_FIRST[level]);
  }
}

class ChardevData extends LineRequest implements DataLines {
  dio: Drive = "z";
  private readonly reading = lineValues(DIO, 0);

  open(): void {
    if (this.fd >= 0) return;
    this.dio = "z";
    // Most controllers without a pull-up ignore the request for one, but some refuse it.
    this.request(OPEN_PULLED_UP, OPEN_PLAIN);
  }

  override close(): void {
    if (this.dio !== "z") ignoringErrors(() => this.setDio("z"));
    super.close();
  }

  setClk(level: Level): void {
    this.set(SET_FIRST[level]);
  }

  setDio(drive: Drive): void {
    if (drive === "z" || this.dio === "z") this.configure(TURN_DIO[drive]);
    else this.set(SET_DIO[drive]);
    this.dio = drive;
  }

  lowerClkWithDio(level: Level): void {
    if (this.dio === "z") this.configure(LOWER_CLK_TAKE_DIO[level]);
    else this.set(LOWER_CLK_SET_DIO[level]);
    this.dio = level;
  }

  readDio(): Level {
    ioctl(this.fd, UAPI.GPIO_V2_LINE_GET_VALUES_IOCTL, this.reading);
    return this.reading[LAYOUT.gpio_v2_line_values.bits]! & DIO ? 1 : 0;
  }

  private configure(config: Buffer): void {
    ioctl(this.fd, UAPI.GPIO_V2_LINE_SET_CONFIG_IOCTL, config);
  }
}

export const CHARDEV: Backend = {
  name: "chardev",
  select: (controller, stb) => new ChardevSelect(controller, [stb]),
  data: (controller, clk, dio) => new ChardevData(controller, [clk, dio]),
};
