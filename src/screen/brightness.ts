import { PULSE_WIDTHS } from "../chip/leds";
import { toText } from "../format/payload";
import { numberOf, readQuantity } from "../format/quantity";
import { decodeBytes, refuse } from "../input";
import { toFlag } from "../settings";

export const BRIGHTNESS_UNITS = ["level", "percent", "byte"] as const;
export type BrightnessUnit = (typeof BRIGHTNESS_UNITS)[number];

export const BRIGHTEST = PULSE_WIDTHS.length;
const FULL_SCALE = { level: BRIGHTEST, percent: 100, byte: 255 };
const RANGES = {
  level: "a whole level from 0 to 8",
  percent: "a percentage from 0 to 100",
  byte: "a byte from 0 to 255",
};

export interface Dimming {
  /** 0 is off; 1-8 are lit. */
  readonly brightness: number;
  /** The brightness that `on` returns to. */
  readonly lastLit: number;
}

/** The widths are far from evenly spaced, so a share of full brightness picks by duty. A tie goes to the dimmer. */
function nearestBrightness(amount: number, fullScale: number): number {
  const errors = PULSE_WIDTHS.map((width) => Math.abs(width * fullScale - amount * PULSE_WIDTHS.at(-1)!));
  return errors.indexOf(Math.min(...errors)) + 1;
}

/** A woken panel is lit while its brightness is 0. Steps start from what the user sees. */
type SeenDimming = Dimming & { readonly shownBrightness?: number };

export const stepped = ({ brightness, shownBrightness = brightness }: SeenDimming, steps: number): number =>
  Math.min(Math.max(shownBrightness + steps, 0), BRIGHTEST);

/** The brightness, 0-8, that a payload asks for. */
export function resolveBrightness(payload: unknown, unit: BrightnessUnit, current: SeenDimming): number {
  const { brightness, lastLit } = current;
  const value = decodeBytes(payload);
  const word = toText(value)?.toLowerCase();
  if (word === "toggle") return brightness ? 0 : lastLit;
  if (word === "up") return stepped(current, 1);
  if (word === "down") return stepped(current, -1);
  const quantity = readQuantity(word ?? value, { unit: "", decimalMark: "auto", format: "number" });
  const isOn = quantity ? undefined : toFlag(word ?? value);
  if (isOn !== undefined) return isOn ? lastLit : 0;

  const scale = quantity?.unit === "%" ? "percent" : unit;
  const amount = quantity && ["", "%"].includes(quantity.unit) ? numberOf(quantity) : NaN;
  if (!(amount >= 0 && amount <= FULL_SCALE[scale]) || (scale === "level" && !Number.isInteger(amount))) {
    refuse(
      "Brightness",
      `${RANGES[scale]}, text such as "40%", true, false, on, off, toggle, up or down`,
      value,
    );
  }
  if (amount === 0) return 0;
  return scale === "level" ? amount : nearestBrightness(amount, FULL_SCALE[scale]);
}
