/** The optional dependencies, loaded on first use so that the emulator runs without them. */
import type * as Koffi from "koffi" with { "resolution-mode": "import" };
import type * as Onoff from "onoff";
import { messageOf } from "../input";
import { GpioError } from "./pins";

const cannotLoad = (module: string, error: unknown): GpioError =>
  new GpioError(
    "hardware",
    `${module} cannot load`,
    `Run npm rebuild in Node-RED's user folder, or install this package again with its optional dependencies, and restart (${messageOf(error).split("\n")[0]}).`,
  );

function load<T>(name: string): T {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- a static import would throw at start-up
    return require(name) as T;
  } catch (error) {
    throw cannotLoad(name, error);
  }
}

export const loadOnoff = (): typeof Onoff => load("onoff");
export const loadKoffi = (): typeof Koffi => load("koffi");
