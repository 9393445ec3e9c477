import type { Key } from "../chip/keys";
import type { Led } from "../chip/leds";
import type { Chip } from "../chip/variants";
import { foldName, range } from "../input";
import type { Digit, Wiring } from "../board/wiring";
import { type Answer, type Finding, isSegment, type Question } from "./answers";
import { Survey } from "./survey";

export function wiringOf(
  digitCount: number,
  findings: readonly Finding[],
  keys: ReadonlyMap<string, Key> = new Map(),
): Wiring {
  const digits = range(digitCount).map((): Digit => ({}));
  const indicators = new Map<string, Led[]>();
  const inRamOrder = findings.toSorted((a, b) => a.led[0] - b.led[0] || a.led[1] - b.led[1]);
  for (const { led, target } of inRamOrder) {
    if (isSegment(target)) {
      const digit = digits[target.digit]!;
      digit[target.segment] = [...(digit[target.segment] ?? []), led];
    } else {
      const name =
        [...indicators.keys()].find((known) => foldName(known) === foldName(target.icon)) ?? target.icon;
      indicators.set(name, [...(indicators.get(name) ?? []), led]);
    }
  }
  return { digits, indicators, keys };
}

/** The mapping wizard's logic. All follows from the answers so far, so undo is a replay without the last. */
export class Mapper {
  readonly answers: Answer[] = [];
  /** Undefined once every LED is settled. */
  question?: Question;
  survey!: Survey;
  private asking!: ReturnType<Survey["run"]>;

  constructor(private readonly chip: Chip) {
    this.replay([]);
  }

  answer(answer: Answer): void {
    this.answers.push(answer);
    this.question = this.asking.next(answer).value ?? undefined;
  }

  undo(): void {
    this.replay(this.answers.splice(0).slice(0, -1));
  }

  wiring(keys?: ReadonlyMap<string, Key>): Wiring {
    return wiringOf(this.survey.digitCount, this.survey.findings, keys);
  }

  private replay(answers: Answer[]): void {
    this.survey = new Survey(this.chip);
    this.asking = this.survey.run();
    this.question = this.asking.next().value ?? undefined;
    for (const answer of answers) this.answer(answer);
  }
}
