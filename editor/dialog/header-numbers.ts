/** Spots header pin numbers that were typed where BCM numbers belong. */
import { busOfPin, HEADER_PINS } from "../../src/gpio/pin-names";

/** BCM 0 and 1 are kept for a HAT's EEPROM. */
const FIRST_FREE_BCM = 2;

export interface HeaderReading {
  /** The BCM number of each of those header pins. */
  readonly bcms: number[];
  /** False when the numbers would work as BCM numbers too, if a bus were turned off. */
  readonly certain: boolean;
}

/** The numbers read as header pins, if that makes better sense of them than BCM numbers do. */
export function readAsHeaderPins(numbers: readonly number[]): HeaderReading | undefined {
  const bcms = numbers.map((position) => HEADER_PINS.indexOf(position));
  // A supply or ground pin, or none at all.
  if (bcms.includes(-1) || new Set(bcms).size < bcms.length) return undefined;
  if (numbers.some((number) => number >= HEADER_PINS.length)) return { bcms, certain: true };
  const likely = numbers.some(busOfPin) && bcms.every((bcm) => bcm >= FIRST_FREE_BCM && !busOfPin(bcm));
  return likely ? { bcms, certain: false } : undefined;
}
