/** Finding a GPIO controller by its label. Kernel numbers move between releases, so none is ever guessed. */
import { readdirSync, readFileSync, realpathSync } from "node:fs";
import { basename, join } from "node:path";
import { message } from "../message";
import { denied, isDenied, missingDevice } from "./faults";
import { GpioError } from "./pins";
import { chipInfo } from "./uapi";

export interface Controller {
  readonly label: string;
  readonly lines: number;
  /** The kernel number of line 0, where sysfs lists the controller. */
  readonly base?: number;
  /** Its character device, where known. The file may be absent, as in Docker. */
  readonly device?: string;
}

export const SYSFS_GPIO = "/sys/class/gpio";
export const PI_5_LABEL = "pinctrl-rp1";
export const HEADER_LABELS = [PI_5_LABEL, "pinctrl-bcm2711", "pinctrl-bcm2835"];
const CHIP_NAME = /^gpiochip\d+$/;

function orElse<T>(read: () => T, fallback: T): T {
  try {
    return read();
  } catch {
    return fallback;
  }
}

const chipsIn = (folder: string): string[] =>
  orElse(() => readdirSync(folder), []).filter((name) => CHIP_NAME.test(name));
const textOf = (...path: string[]): string => orElse(() => readFileSync(join(...path), "utf8").trim(), "");

function fromSysfs(root: string): Controller[] {
  return chipsIn(join(root, SYSFS_GPIO)).map((name) => {
    const folder = join(root, SYSFS_GPIO, name);
    // `device` is the gpiochipN itself, or its parent. A parent of several does not say which is ours.
    const parent = orElse(() => realpathSync(join(folder, "device")), "");
    const names = CHIP_NAME.test(basename(parent)) ? [basename(parent)] : chipsIn(parent);
    return {
      label: textOf(folder, "label"),
      lines: Number(textOf(folder, "ngpio")) || Infinity,
      base: Number(textOf(folder, "base") || name.slice("gpiochip".length)),
      device: names.length === 1 ? join(root, "dev", names[0]!) : undefined,
    };
  });
}

/** Adds to `known` the controllers and device files that sysfs does not list. Returns the first error in reading them. */
function addFromDevices(known: Controller[], root: string): GpioError | undefined {
  let failure: GpioError | undefined;
  for (const name of chipsIn(join(root, "dev"))) {
    const path = join(root, "dev", name);
    // A Pi 5 keeps gpiochip4 as a link to gpiochip0.
    const device = orElse(() => realpathSync(path), path);
    if (known.some((controller) => controller.device === device)) continue;
    try {
      const info = chipInfo(device);
      const sameLabel = known.findIndex(
        (controller) => !controller.device && controller.label === info.label,
      );
      if (sameLabel < 0) known.push({ ...info, device });
      else known[sameLabel] = { ...known[sameLabel]!, device };
    } catch (error) {
      failure ??=
        error instanceof GpioError ? error : isDenied(error) ? denied("hardware", device, device) : undefined;
    }
  }
  return failure;
}

const isRaspberryPi = (root: string): boolean =>
  ["proc/device-tree/model", "proc/cpuinfo"].some((file) => textOf(root, file).includes("Raspberry Pi"));

/**
 * The controller that `wanted` names, or the Pi's header if it is empty. Undefined means that the machine has no
 * header; if there may be one that we cannot reach, it throws.
 */
export function findController(wanted: string, root = "/"): Controller | undefined {
  const known = fromSysfs(root);
  const sysfsListsAll = known.length > 0;
  const named = join(root, "dev", wanted.replace(/^\/dev\//, ""));
  const device = orElse(() => realpathSync(named), named);
  const search = (): Controller | undefined =>
    wanted
      ? (known.find((controller) => controller.label === wanted || controller.device === device) ??
        known.find(({ base }) => wanted === `gpiochip${base}`))
      : known.find(({ label }) => HEADER_LABELS.includes(label));

  const listed = search();
  if (listed?.device || (!wanted && !listed && sysfsListsAll && !isRaspberryPi(root))) return listed;
  const failure = addFromDevices(known, root);
  const found = search();
  if (found) return found;
  if (failure) throw failure;
  if (wanted) {
    const labels = known.map(({ label }) => label).join(", ") || "none";
    throw new GpioError(
      "setting",
      message("health.controller"),
      `None is called "${wanted}"; this machine has: ${labels}.`,
    );
  }
  if (isRaspberryPi(root)) throw missingDevice();
  return undefined;
}
