import type { AdjustSettings } from "../schemas/adjust";
import { ChoiceDial } from "./choice-dial";
import type { Dial } from "./dial";
import { NumberDial } from "./number-dial";
import { TimeDial } from "./time-dial";

/** `timeZone` is for a moment that is sent to a time dial. */
export function makeDial(settings: AdjustSettings, timeZone = ""): Dial {
  if (settings.choices.length) return new ChoiceDial(settings);
  return settings.format === "time" ? new TimeDial(settings, timeZone) : new NumberDial(settings);
}
