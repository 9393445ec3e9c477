/** Pins as users name them. */
import { type Chip, findChip } from "../chip/variants";
import { isOversized, refuse } from "../input";
import type { Setting } from "../settings";

export const PIN_ROLES = ["stb", "clk", "dio"] as const;
export type PinRole = (typeof PIN_ROLES)[number];

export interface PinNumbers {
  /** A two-wire chip has none. */
  readonly stb?: number;
  readonly clk: number;
  readonly dio: number;
}

export const rolesOf = (chip: Chip): readonly PinRole[] => PIN_ROLES.slice(-chip.wires);

export const hasStb = ({ chip }: { chip?: unknown }): boolean => rolesOf(findChip(chip)).includes("stb");

/** Such as "stb, clk and dio". */
export const listRoles = (roles: readonly PinRole[]): string =>
  `${roles.slice(0, -1).join(", ")} and ${roles.at(-1)}`;

/** The position on a Pi's 40-pin header of each BCM number. */
export const HEADER_PINS: readonly number[] = [
  27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33, 8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13,
];

const BUS_PINS = { i2c: [2, 3], spi: [7, 8, 9, 10, 11], serial: [14, 15] };

/** The function that has this pin of a Pi's header while it is enabled. */
export const busOfPin = (pin: number): keyof typeof BUS_PINS | undefined =>
  (["i2c", "spi", "serial"] as const).find((bus) => BUS_PINS[bus].includes(pin));

export const PIN_SETTING: Setting<number | undefined> = {
  fallback: undefined,
  parse(value, name) {
    const text =
      typeof value === "number" || (typeof value === "string" && !isOversized(value))
        ? String(value).trim()
        : "";
    const digits = /^(?:(?:gpio|bcm)[\s_-]*)?(\d{1,4})$/i.exec(text);
    return digits
      ? Number(digits[1])
      : refuse(`The ${name} pin`, 'a BCM number such as 17 or "GPIO17"', value);
  },
};

export function checkOnHeader(role: PinRole, pin: number): void {
  if (pin < HEADER_PINS.length) return;
  throw new Error(
    `The ${role} pin ${pin} is not on a Pi's header; give its BCM number, 0 to 27, not its header or kernel number`,
  );
}

/** A pin for each of the roles, or undefined if none is set. */
export function completePins(
  pins: Partial<PinNumbers>,
  roles: readonly PinRole[],
  onHeader: boolean,
): PinNumbers | undefined {
  const missing = roles.filter((role) => pins[role] === undefined);
  if (missing.length === roles.length) return undefined;
  if (missing.length)
    throw new Error(`No pin is set for ${missing.join(" and ")}; set all of ${listRoles(roles)}, or none`);
  for (const role of roles) {
    const twin = roles.find((other) => other !== role && pins[other] === pins[role]);
    if (twin) throw new Error(`${role} and ${twin} are both on pin ${pins[role]}; each needs its own`);
    if (onHeader) checkOnHeader(role, pins[role]!);
  }
  const { stb, clk, dio } = pins as PinNumbers;
  return stb === undefined ? { clk, dio } : { stb, clk, dio };
}

/** Which of my pins collides with which of theirs. Two chips that both have an STB may share CLK and DIO, if they share both. */
export function findClashes(
  mine: Partial<PinNumbers>,
  theirs: Partial<PinNumbers>,
  bothHaveStb: boolean,
): [PinRole, PinRole][] {
  const sameBus = bothHaveStb && mine.clk === theirs.clk && mine.dio === theirs.dio;
  return PIN_ROLES.flatMap((role) =>
    PIN_ROLES.filter((other) => mine[role] !== undefined && mine[role] === theirs[other])
      .filter((other) => !(sameBus && role === other && role !== "stb"))
      .map((other): [PinRole, PinRole] => [role, other]),
  );
}
