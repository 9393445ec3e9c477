import type { Digit } from "../board/digit";
import type { Wiring } from "../board/wiring";
import type { Key } from "../chip/keys";
import type { Chip } from "../chip/variants";
import type { Answer, Conversation, Question } from "./questions";
import { wiringOf } from "./findings";
import { Survey } from "./survey";

/** Users click either half for a middle bar that is one LED, so a half that was found alone is `g`. */
function withWholeMiddleBar(digit: Digit): Digit {
  const { g1, g2, ...others } = digit;
  return !digit.g && !g1 !== !g2 ? { ...others, g: g1 ?? g2 } : digit;
}

/** One run of the mapping wizard. Its state follows from the answers alone, so undo and resume replay them. */
export class Mapper {
  readonly answers: Answer[] = [];
  /** Undefined once the user has accepted the test pattern, or if nothing has lit. */
  question?: Question;
  survey!: Survey;
  private conversation!: Conversation;

  constructor(
    private readonly chip: Chip,
    answers: readonly Answer[] = [],
    private readonly flip = false,
  ) {
    this.replay(answers);
  }

  answer(answer: Answer): void {
    this.answers.push(answer);
    if (typeof answer === "object" && answer && "digits" in answer) {
      if (this.question?.kind !== "count") return this.addDigits(answer.digits);
      this.survey.setDigitCount(answer.digits);
    }
    this.question = this.conversation.next(answer).value ?? undefined;
  }

  undo(): void {
    this.replay(this.answers.splice(0).slice(0, -1));
  }

  /** The wiring found so far. Digits at the reader's right end in which nothing has lit were miscounted, and are left out. */
  wiring(keys?: ReadonlyMap<string, Key>): Wiring {
    const { evidence, digitCount, dead } = this.survey;
    const wiring = wiringOf(digitCount, evidence.findings, dead, keys);
    const hasLit = (digit: Digit): boolean => Object.keys(digit).length > 0;
    const digits = wiring.digits.filter((_, index, all) =>
      (this.flip ? all.slice(0, index + 1) : all.slice(index)).some(hasLit),
    );
    return { ...wiring, digits: digits.map(withWholeMiddleBar) };
  }

  /** Missing digits are added at the reader's right, which on a board that is upside down is its beginning. */
  private addDigits(total: number): void {
    const { survey } = this;
    if (!this.flip) return survey.setDigitCount(total);
    survey.prependDigits(total - survey.digitCount);
    this.conversation = survey.resume();
    this.question = this.conversation.next().value ?? undefined;
  }

  private replay(answers: readonly Answer[]): void {
    this.survey = new Survey(this.chip, this.flip);
    this.conversation = this.survey.run();
    this.question = this.conversation.next().value ?? undefined;
    for (const answer of answers) this.answer(answer);
  }
}
