/** What went wrong with a pin, and what the user can do about it. */
import { message } from "../message";
import { type FaultKind, GpioError } from "./pins";

export const codeOf = (error: unknown): string | undefined =>
  (error as NodeJS.ErrnoException | undefined)?.code;
export const isDenied = (error: unknown): boolean => codeOf(error) === "EACCES" || codeOf(error) === "EPERM";

export const dockerAdvice = (device: string): string =>
  `In Docker, start the container with --device ${device} and --group-add.`;

export const denied = (kind: FaultKind, path: string, device = "/dev/gpiochip0"): GpioError =>
  new GpioError(
    kind,
    message("health.gpioDenied"),
    `Cannot open ${path}. Add Node-RED's user to the gpio group (sudo usermod -aG gpio <user>) and restart it. ${dockerAdvice(device)}`,
  );

export const missingDevice = (device = "/dev/gpiochip0"): GpioError =>
  new GpioError("hardware", message("health.gpioMissing"), `There is no ${device}. ${dockerAdvice(device)}`);

export const sysfsUnusable = (device = "/dev/gpiochip0"): GpioError =>
  new GpioError(
    "hardware",
    message("health.sysfs"),
    `onoff needs to write to /sys/class/gpio; choose the back end auto or chardev. ${dockerAdvice(device)}`,
  );

export const oldKernel = (): GpioError =>
  new GpioError(
    "hardware",
    message("health.oldKernel"),
    "That back end needs Linux 5.10 or later. Update the system, or use the onoff back end.",
  );

export function busy(pin: number, holder: string | undefined): GpioError {
  const remedy =
    holder === "sysfs"
      ? "It is exported in /sys/class/gpio, by another program or a run that was killed: unexport it, reboot, or use the onoff back end."
      : `It is held by ${holder ? `"${holder}"` : "another program or a driver (gpioinfo shows which)"}: stop that, or use another pin.`;
  return new GpioError("hardware", message("health.busy", { pin }), remedy);
}
