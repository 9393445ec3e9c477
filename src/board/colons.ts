/** Published wirings list a colon as an indicator, and do not say where it sits. */
import { sameLed } from "../chip/leds";
import { foldName } from "../input";
import type { Digit } from "./digit";
import { PRESETS } from "./presets";
import type { Wiring } from "./wiring";

/** For each indicator that is a colon, the digit that it follows. */
function colonPlaces({ digits, indicators }: Wiring): Readonly<Record<string, number>> {
  const clockColon = [...indicators.keys()].find((name) => foldName(name) === "colon");
  // On four digits, a colon can only follow the second.
  if (clockColon && digits.length === 4) return { [clockColon]: 2 };
  // The wizard and the wiring editor store a copy of a preset, so its board is known by its colons' LEDs.
  const board = PRESETS.find(
    (preset) =>
      preset.colons &&
      Object.keys(preset.colons).every((name) =>
        indicators.get(name)?.some((led) => sameLed(led, preset.wiring.indicators.get(name)![0]!)),
      ) &&
      preset.wiring.digits.length === digits.length,
  );
  return board?.colons ?? {};
}

/** The digits with those colons in place, unless the wiring has placed one itself. They stay indicators too. */
export function digitsWithColons(wiring: Wiring): readonly Digit[] {
  const { digits, indicators } = wiring;
  if (digits.some((digit) => digit.colon)) return digits;
  const places = Object.entries(colonPlaces(wiring));
  return digits.map((digit, index) => {
    const [name] = places.find(([, follows]) => follows === index + 1) ?? [];
    return name ? { ...digit, colon: indicators.get(name) } : digit;
  });
}
