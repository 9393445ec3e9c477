/** Pins of a Pi's header that another function takes while it is enabled. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { message } from "../message";
import { type Controller, HEADER_LABELS, PI_5_LABEL } from "./controllers";
import { busOfPin, type PinNumbers } from "./pin-names";
import { GpioError } from "./pins";

const NAMES = { i2c: "I²C", spi: "SPI", serial: "the serial port" };
const remedyFor = (bus: keyof typeof NAMES): string =>
  `Use another pin, or turn ${NAMES[bus]} off in raspi-config and reboot${bus === "spi" ? ", or choose the spi back end" : ""}.`;

const busOn = ({ label }: Controller, pin: number): keyof typeof NAMES | undefined =>
  HEADER_LABELS.includes(label) ? busOfPin(pin) : undefined;

/** The error for a request that the kernel refused with EINVAL, as those since July 2026 do for a bus's pin. */
export function reserved(controller: Controller, lines: readonly number[]): GpioError {
  for (const pin of lines) {
    const bus = busOn(controller, pin);
    if (!bus) continue;
    const summary = message(bus === "serial" ? "health.serial" : "health.bus", { pin, bus: NAMES[bus] });
    return new GpioError("hardware", summary, remedyFor(bus));
  }
  const remedy =
    "The kernel refuses it, as when an overlay in config.txt has given it another function. Use another pin.";
  return new GpioError("hardware", message("health.reserved", { pins: lines.join(" or ") }), remedy);
}

/** A warning if a pin belongs to an enabled bus. Older kernels hand it over, and that bus silently stops working. */
export function warningFor(controller: Controller, pins: PinNumbers, root = "/"): string | undefined {
  const files = {
    i2c: ["dev/i2c-1", "sys/bus/i2c/devices/i2c-1"],
    spi: ["dev/spidev0.0", "dev/spidev0.1", "sys/class/spi_master/spi0"],
    // A Pi 5's serial0 is its debug socket.
    serial: [controller.label === PI_5_LABEL ? "dev/ttyAMA0" : "dev/serial0"],
  };
  for (const pin of [pins.stb ?? [], pins.clk, pins.dio].flat()) {
    const bus = busOn(controller, pin);
    if (bus && files[bus].some((file) => existsSync(join(root, file))))
      return `GPIO ${pin} belongs to ${NAMES[bus]}, which is enabled and has lost it to this panel. ${remedyFor(bus)}`;
  }
  return undefined;
}
