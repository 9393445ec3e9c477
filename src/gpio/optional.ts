/** The optional dependencies, loaded on first use so that the emulator runs without them. */
import { machine } from "node:os";
import type * as Koffi from "koffi" with { "resolution-mode": "import" };
import type * as Onoff from "onoff";
import { messageOf } from "../input";
import { message } from "../message";
import { GpioError } from "./pins";

// npm 12 builds nothing that is not allowed by name, and every npm drops an optional package whose build failed.
const REPAIR =
  "npm pkg set allowScripts.epoll=true --json && npm install --include=optional && npm rebuild epoll";

function load<T>(name: string): T {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- a static import would throw at start-up
    return require(name) as T;
  } catch (error) {
    throw new GpioError(
      "hardware",
      message("health.cannotLoad", { name }),
      `In Node-RED's user folder, with make and g++ installed, run "${REPAIR}", and restart (${messageOf(error).split("\n")[0]}).`,
    );
  }
}

export const loadOnoff = (): typeof Onoff => load("onoff");

export function loadKoffi(): typeof Koffi {
  // Its ARMv7 code would end the process. The kernel is asked, since Node built for ARMv6 also runs on later Pis.
  if (/^armv[4-6]/.test(machine())) {
    throw new GpioError(
      "hardware",
      message("health.needsOnoff"),
      "The character device and SPI need koffi, which does not run on ARMv6 (Pi 1, Zero and Zero W). Choose the back end auto or onoff.",
    );
  }
  return load("koffi");
}
