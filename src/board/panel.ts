import { allKeys, checkHasKeys, checkKey, type Key, keyId, keyInModule, nameInModule } from "../chip/keys";
import { blankPicture, type Led, ledName, modeFor, mostGrids, type Picture } from "../chip/leds";
import type { Chip } from "../chip/variants";
import { foldName, messageOf, quote, range, refuse } from "../input";
import type { Field } from "./cells";
import { digitsWithColons } from "./colons";
import { type Digit, fieldBitsOf, flipDigits, type Painter, painterOf, readCell, SEGMENTS } from "./digit";
import { type Preset, PRESETS, presetWiring } from "./presets";
import { chipOfVfdConf } from "./vfd-conf";
import { MOST_DIGITS, parseWiring, type Wiring } from "./wiring";

export interface Indicator {
  readonly name: string;
  readonly leds: readonly Led[];
}

export const DEFAULT_PANEL = "generic-4";

export const findPreset = (source: unknown): Preset | undefined =>
  typeof source === "string" ? PRESETS.find(({ id }) => id === foldName(source)) : undefined;

/** Every LED of the wiring, with its name for an error message. */
function namedLeds({ digits, indicators }: Wiring): { led: Led; name: string }[] {
  const named = (leds: readonly Led[] = [], name: string): { led: Led; name: string }[] =>
    leds.map((led) => ({ led, name: `${name} (${ledName(led)})` }));
  return [
    ...digits.flatMap((digit, index) =>
      SEGMENTS.flatMap((segment) => named(digit[segment], `digit ${index + 1}, segment ${segment}`)),
    ),
    ...[...indicators].flatMap(([name, leds]) => named(leds, `indicator ${quote(name)}`)),
  ];
}

/** The fewest grids that cover the wiring. Throws, naming the LED or key, if the chip cannot drive it. */
function gridsFor(chip: Chip, wiring: Wiring): number {
  for (const [name, key] of wiring.keys) {
    try {
      checkKey(chip, key);
    } catch (error) {
      throw new Error(`key ${quote(name)}: ${messageOf(error)}`, { cause: error });
    }
  }
  const all = namedLeds(wiring);
  const mode = modeFor(
    chip,
    all.map(({ led }) => led),
  );
  if (mode) return mode.grids;
  const highest = all.reduce((best, next) => (next.led[0] > best.led[0] ? next : best));
  const culprit =
    all.find(({ led }) => !modeFor(chip, [led])) ??
    all.find(({ led }) => !modeFor(chip, [led, highest.led]))!;
  const [grid, seg] = culprit.led;
  if (!modeFor(chip, [[grid, 1]])) throw new Error(`${culprit.name}: the ${chip.name} has no GRID${grid}`);
  if (!modeFor(chip, [[1, seg]])) throw new Error(`${culprit.name}: the ${chip.name} has no SEG${seg}`);
  const rival = modeFor(chip, [culprit.led]) ? highest : culprit;
  const pair = rival === culprit ? culprit.name : `${culprit.name} and ${rival.name}`;
  throw new Error(
    `${pair}: no mode has both SEG${seg} and GRID${rival.led[0]}, as grids and segments share pins`,
  );
}

/** "1:play" is the first module's "play". */
const sameName = (known: string, given: string): boolean =>
  foldName(known) === foldName(given) || `1:${foldName(known)}` === foldName(given);

/**
 * A wiring on a chip that can drive it, or a row of such modules as one panel. The modules' grids are laid end to
 * end, so after a chip with 7 grids, GRID8 is the second module's GRID1.
 */
export class Panel {
  readonly grids: number;
  /** As the boards are built. */
  readonly boardDigits: readonly Digit[];
  /** As the reader sees them. */
  readonly digits: readonly Digit[];
  readonly field: Field;
  readonly indicators: readonly Indicator[];
  /** The keys that have a name. */
  readonly keys: ReadonlyMap<string, Key>;
  private readonly painters: readonly Painter[];

  /** `wiring` is that of one module. */
  constructor(
    readonly chip: Chip,
    readonly wiring: Wiring,
    readonly flip = false,
    readonly modules = 1,
  ) {
    const row = range(modules, 1);
    this.grids = gridsFor(chip, wiring);
    this.boardDigits = row.flatMap((module) =>
      digitsWithColons(wiring).map((digit): Digit =>
        Object.fromEntries(
          Object.entries(digit).map(([segment, leds]) => [segment, this.ledsInRow(leds, module)]),
        ),
      ),
    );
    this.digits = flip ? flipDigits(this.boardDigits) : this.boardDigits;
    this.painters = this.digits.map(painterOf);
    this.field = this.digits.map(fieldBitsOf);
    this.indicators = row.flatMap((module) =>
      [...wiring.indicators].map(([name, leds]) => ({
        name: nameInModule(name, module),
        leds: this.ledsInRow(leds, module),
      })),
    );
    this.keys = new Map(
      row.flatMap((module) =>
        [...wiring.keys].map(
          ([name, key]) => [nameInModule(name, module), keyInModule(key, module)] as const,
        ),
      ),
    );
  }

  /** Every key that the chips scan, named or not. */
  get allKeys(): Key[] {
    return range(this.modules, 1).flatMap((module) =>
      allKeys(this.chip).map((key) => keyInModule(key, module)),
    );
  }

  /** Every LED in the wiring of one module. */
  get leds(): Led[] {
    return namedLeds(this.wiring).map(({ led }) => led);
  }

  blankPicture(): Picture {
    return blankPicture(this.chip, this.modules);
  }

  /** One module's LEDs, with their grids numbered along the whole row. */
  ledsInRow(leds: readonly Led[], module: number): Led[] {
    return leds.map(([grid, seg]) => [grid + (module - 1) * mostGrids(this.chip), seg]);
  }

  /** Sets the LEDs of a cell in a picture. */
  paint(picture: Picture, index: number, cell: number): void {
    this.painters[index]!(picture, cell);
  }

  /** The cell that a digit's LEDs make in a picture. */
  cellIn(picture: Readonly<Picture>, index: number): number {
    return readCell(picture, this.digits[index]!);
  }

  indicatorNamed(name: string): Indicator | undefined {
    return this.indicators.find((indicator) => sameName(indicator.name, name));
  }

  findIndicator(name: string): Indicator {
    const found = this.indicatorNamed(name);
    if (found) return found;
    const known = this.indicators.map((indicator) => indicator.name).join(", ") || "none";
    throw new Error(`Pick an icon: the panel has no indicator ${quote(name)}; it has: ${known}`);
  }

  keyName(key: Key): string {
    return [...this.keys].find(([, named]) => keyId(named) === keyId(key))?.[0] ?? keyId(key);
  }

  findKey(name: unknown): Key {
    checkHasKeys(this.chip);
    const all = this.allKeys;
    const names = [...this.keys, ...all.map((key) => [keyId(key), key] as const)];
    const found = names.find(([known]) => typeof name === "string" && sameName(known, name));
    if (found) return found[1];
    const known = [...this.keys.keys(), `${keyId(all[0]!)} to ${keyId(all.at(-1)!)}`].join(", ");
    // A status is cut short, so what to do comes first.
    return refuse(`Pick a key in place of ${quote(name)}. A key`, `one of ${known}`, name);
  }
}

/** Takes a preset's id, or a wiring as an object, JSON text or a vfd.conf. */
export function loadPanel(chip: Chip, source: unknown = DEFAULT_PANEL, flip = false, modules = 1): Panel {
  const preset = findPreset(source);
  if (!preset && typeof source === "string" && source.length <= 64 && /^[\w\s.-]*$/.test(source)) {
    refuse("panel", `a wiring in JSON or one of ${PRESETS.map(({ id }) => id).join(", ")}`, source);
  }
  const wiring = preset ? presetWiring(preset, chip) : parseWiring(source);
  if (wiring.digits.length * modules > MOST_DIGITS)
    throw new Error(
      `${modules} modules of ${wiring.digits.length} digits are more than ${MOST_DIGITS} digits`,
    );
  try {
    return new Panel(chip, wiring, flip, modules);
  } catch (error) {
    const own = preset?.chip ?? (typeof source === "string" && chipOfVfdConf(source));
    const advice =
      own && own !== chip.name
        ? `. That board has a ${own}`
        : preset
          ? `. Choose another, such as ${DEFAULT_PANEL}`
          : "";
    const subject = preset ? `The preset ${preset.id} does not fit the ${chip.name}:` : "Wiring,";
    throw new Error(`${subject} ${messageOf(error)}${advice}`, { cause: error });
  }
}
