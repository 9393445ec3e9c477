import { toText } from "../format/payload";
import { decodeBytes, foldName, quote, refuse, toNumber } from "../input";
import type { AdjustSettings } from "../schemas/adjust";
import { toFlag } from "../settings";
import type { Dial, DialValue, Direction } from "./dial";

/** The form in which choices are compared: "usb" is "USB", 5 is "5.0", and true is "On". */
function meaningOf(value: unknown): unknown {
  const text = toText(value);
  if (text === undefined) return value;
  return toNumber(text) ?? toFlag(text) ?? foldName(text);
}

/** One of a list of words. A choice is known by its word, never by its place, so the list may be reordered. */
export class ChoiceDial implements Dial {
  readonly initial: string;
  readonly writeOptions = { format: "text" } as const;
  value: string;

  constructor(private readonly settings: AdjustSettings) {
    const { choices, initial = choices[0] } = settings;
    if (choices.length < 2) refuse("choices", "two or more, with commas between them", choices[0]);
    const repeated = choices.find((choice, index) => this.indexOf(choice) !== index);
    if (repeated !== undefined) throw new Error(`choices has ${quote(repeated)} twice`);
    this.initial = this.read("initial", initial);
    this.value = this.initial;
  }

  step(direction: Direction): void {
    const { choices, wrap } = this.settings;
    const next = choices.indexOf(this.value) + direction;
    this.value = (wrap ? choices.at(next % choices.length) : choices[next]) ?? this.value;
  }

  set(payload: unknown): boolean {
    this.value = this.read("The value", payload);
    return false;
  }

  adopt(kept: DialValue): void {
    this.value = this.settings.choices[this.indexOf(kept)] ?? this.initial;
  }

  offers(payload: unknown): boolean {
    return this.indexOf(payload) >= 0;
  }

  /** The same spelling comes first, since "5.1" and "5.10" may be two channels. */
  private indexOf(value: unknown): number {
    const { choices } = this.settings;
    const word = foldName(toText(value) ?? "");
    const spelt = choices.findIndex((choice) => foldName(choice) === word);
    return spelt >= 0 ? spelt : choices.map(meaningOf).indexOf(meaningOf(value));
  }

  private read(what: string, value: unknown): string {
    const { choices } = this.settings;
    return choices[this.indexOf(value)] ?? refuse(what, `one of ${choices.join(", ")}`, decodeBytes(value));
  }
}
