import type { Wiring } from "../board/wiring";
import type { Key } from "../chip/keys";
import type { Chip } from "../chip/variants";
import { type Answer, type Asking, isSegment, type Question } from "./answers";
import { wiringOf } from "./findings";
import { Survey } from "./survey";

/** The mapping wizard's logic. All follows from the answers so far, so undo and resume are replays. */
export class Mapper {
  readonly answers: Answer[] = [];
  /** Undefined once the user has accepted the test pattern, or if nothing has lit. */
  question?: Question;
  survey!: Survey;
  private asking!: Asking;

  constructor(
    private readonly chip: Chip,
    answers: readonly Answer[] = [],
  ) {
    this.replay(answers);
  }

  answer(answer: Answer): void {
    this.answers.push(answer);
    if (typeof answer === "object" && answer && "digits" in answer) {
      const { digitCount } = this.survey;
      this.survey.setDigitCount(answer.digits);
      // Fewer digits may take findings with them, which a question that draws them must not outlive.
      if (this.question?.kind !== "count" && answer.digits >= digitCount) return;
      if (this.question?.kind !== "count") this.startOver();
    }
    this.question = this.asking.next(answer).value ?? undefined;
  }

  undo(): void {
    this.replay(this.answers.splice(0).slice(0, -1));
  }

  /** A digit in which nothing has lit was a slip in the count. */
  wiring(keys?: ReadonlyMap<string, Key>): Wiring {
    const { findings } = this.survey.evidence;
    const used = Math.max(0, ...findings.map(({ target }) => (isSegment(target) ? target.digit + 1 : 0)));
    return wiringOf(used, findings, keys);
  }

  /** A new conversation over the evidence so far, standing at its count. */
  private startOver(): void {
    this.asking = this.survey.run();
    this.question = this.asking.next().value ?? undefined;
  }

  private replay(answers: readonly Answer[]): void {
    this.survey = new Survey(this.chip);
    this.startOver();
    for (const answer of answers) this.answer(answer);
  }
}
