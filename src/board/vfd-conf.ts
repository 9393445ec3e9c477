/** What OpenVFD's vfd.conf means as a chip and a wiring. The file counts words and bits from 0. */
import type { Led } from "../chip/leds";
import { type Chip, findChip } from "../chip/variants";
import { quote, range } from "../input";
import type { Digit } from "./digit";
import { checkSize, LARGEST_JSON_BYTES } from "./json";
import { type Assignment, isVfdConf, readAssignments, refuseLine } from "./vfd-syntax";

/** By controller number. */
const OUR_CHIPS = ["FD628", "FD620", "TM1618"];
const OTHER_CONTROLLERS: Record<number, string> = {
  3: "an FD650, a two-wire chip",
  4: "an HBS658, a two-wire chip",
  5: "an FD655, a two-wire chip",
  6: "an FD6551, a two-wire chip",
  0xfa: "an IL3829, a pixel display like an LCD or OLED",
  0xfb: "a PCD8544, an LCD controller",
  0xfc: "an SH1106, an OLED controller",
  0xfd: "an SSD1306, an OLED controller",
  0xfe: "an HD44780, an LCD controller",
  0xff: "an LCD or OLED controller",
};

/** By display type: the bits of segments a-g, where they are not in order. */
const BAR_BITS: Record<number, number[]> = {
  1: [3, 4, 5, 0, 1, 2, 6],
  7: [1, 4, 2, 0, 3, 5, 6],
  9: [0, 1, 2, 6, 5, 4, 3],
};

/** By display type: the indicator of each entry of vfd_dot_bits. */
const INDICATORS: Record<number, string[]> = {
  2: ["apps", "setup", "usb", "sd", "colon", "hdmi", "video"],
  3: ["", "", "power", "lan", "colon", "wlan", "wlan"],
  6: ["bluetooth", "lan", "wlan", "spdif", "colon", "hdmi", "video"],
  10: ["apps", "lan", "usb", "sd", "colon", "wlan", "wlan"],
};
const USUAL_INDICATORS = ["alarm", "usb", "play", "pause", "colon", "lan", "wlan"];
/** These have no indicators but a colon, on the last bit of every digit. */
const COLON_ONLY_TYPES = [4, 8];
const LAST_BIT = 7;
const TRANSPOSED = 0x01;

// Not 010, which C reads as 8 and people as 10.
const NUMBER = /^(0x[\da-f]+|0*\d|[1-9]\d*)$/i;

type Assignments = ReadonlyMap<string, Assignment>;

/** The first `count` numbers of a setting. Any further ones are unused. */
function numbersOf(file: Assignments, name: string, count: number, highest: number): number[] {
  const assignment = file.get(name);
  if (!assignment) throw new Error(`The vfd.conf has no ${name} line`);
  const { line, value } = assignment;
  if (/['"‘’“”]/.test(value)) refuseLine(line, `${name} must be numbers inside one pair of quotes`);
  const words = value ? value.split(",").map((word) => word.trim()) : [];
  if (words.length < count)
    refuseLine(line, `${name} needs ${count} numbers with commas between them; it has ${words.length}`);
  return words.slice(0, count).map((word, index) => {
    if (NUMBER.test(word) && Number(word) <= highest) return Number(word);
    const accepted = `a number from 0 to ${highest}, in decimal or as 0x…`;
    return refuseLine(line, `value ${index + 1} of ${name} must be ${accepted}, not ${quote(word)}`);
  });
}

function displayOf(file: Assignments): { chip: Chip; type: number; transposed: boolean } {
  const [type, , flags, controller] = numbersOf(file, "vfd_display_type", 4, 0xff);
  const name = OUR_CHIPS[controller!];
  if (name) return { chip: findChip(name), type: type!, transposed: (flags! & TRANSPOSED) !== 0 };
  return refuseLine(
    file.get("vfd_display_type")!.line,
    `controller ${controller} is ${OTHER_CONTROLLERS[controller!] ?? "unknown"}; only files for ${OUR_CHIPS.join(", ")} can be used`,
  );
}

/** The chip that a vfd.conf is for, or undefined for other text. Throws if the chip is not one that we drive. */
export function chipOfVfdConf(text: string): string | undefined {
  if (text.length > LARGEST_JSON_BYTES || !isVfdConf(text)) return undefined;
  return displayOf(readAssignments(text)).chip.name;
}

/** The digits and indicators that a vfd.conf describes, or undefined for other text. */
export function ledsOfVfdConf(text: string): { digits: Digit[]; indicators: Map<string, Led[]> } | undefined {
  checkSize("The wiring", text);
  if (!isVfdConf(text)) return undefined;
  const file = readAssignments(text);
  const { chip, type, transposed } = displayOf(file);

  const ledsAt = (word: number, bit: number): Led[] => {
    // A word's bits are the chip's first eight SEG lines, whatever their numbers.
    if (!transposed) return [[word + 1, chip.modes[0]!.segs[bit]!]];
    // Panels differ in which of two lines word 0 is on, so OpenVFD drives both.
    return (word ? [8 - word] : [8, 1]).map((seg) => [bit + 1, seg]);
  };

  const lastGrid = chip.modes.at(-1)!.grids - 1;
  const [indicatorWord, ...digitWords] = numbersOf(file, "vfd_chars", 5, transposed ? LAST_BIT : lastGrid);
  if (new Set(digitWords).size < digitWords.length)
    refuseLine(file.get("vfd_chars")!.line, "vfd_chars gives two digits the same number");
  const barBits = BAR_BITS[type] ?? range(7);
  const digits = digitWords.map((word): Digit =>
    Object.fromEntries([..."abcdefg"].map((bar, index) => [bar, ledsAt(word, barBits[index]!)])),
  );

  const indicators = new Map<string, Led[]>();
  if (COLON_ONLY_TYPES.includes(type)) {
    indicators.set(
      "colon",
      digitWords.flatMap((word) => ledsAt(word, LAST_BIT)),
    );
  } else if ([...file.keys()].some((name) => name.startsWith("vfd_dot"))) {
    // Settings may leave the icons out, but a misspelt name must not pass for that.
    const names = INDICATORS[type] ?? USUAL_INDICATORS;
    numbersOf(file, "vfd_dot_bits", names.length, LAST_BIT).forEach((bit, index) => {
      const name = names[index];
      if (name) indicators.set(name, [...(indicators.get(name) ?? []), ...ledsAt(indicatorWord!, bit)]);
    });
  }
  return { digits, indicators };
}
