import { loadPanel } from "../../src/board/panel";
import type { Wiring } from "../../src/board/wiring";
import { hasKeys } from "../../src/chip/keys";
import { ledsOfMode } from "../../src/chip/leds";
import type { Chip } from "../../src/chip/variants";
import type { Answer } from "../../src/wizard/questions";
import { Mapper } from "../../src/wizard/mapper";
import { html, t } from "../dom";
import { actionButton, answerButton, primary, buttonRow } from "./controls";
import { keysByName, keysStep } from "./keys-step";
import { PracticeBoard } from "./practice-board";
import { StepView, type Step } from "./step-view";
import { type Run, saveRun } from "./runs";
import type { WizardSession } from "./session";
import { countPage, pageFor } from "./steps";

/** What the wizard calls when the user leaves it. */
export interface WizardExits {
  readonly accept: (wiring: Wiring) => void;
  readonly cancel: () => void;
  readonly restart: () => void;
  readonly testPanel: () => void;
}

/** A running wizard: which step comes next. */
export class Wizard {
  readonly element: HTMLElement;
  private readonly mapper: Mapper;
  private readonly stepView: StepView;
  private readonly progress = html("progress", { max: 1, "aria-label": t("wizard.progress") });
  private readonly undoButton = actionButton("undo", () => this.undo(), "u");
  /** A page shown in place of the survey's question: "nothing lights", or "replace your wiring?" after practice. */
  private extraPage?: "dark" | "replace";

  constructor(
    private readonly chip: Chip,
    private readonly run: Run,
    session: WizardSession,
    private readonly exits: WizardExits,
  ) {
    this.mapper = new Mapper(chip, run.answers, run.flip);
    const board = run.practice
      ? new PracticeBoard(loadPanel(chip, run.practice, run.flip), session.press)
      : undefined;
    const footer = buttonRow(
      this.undoButton,
      actionButton("restart", exits.restart),
      actionButton("cancel", exits.cancel),
    );
    footer.classList.add("led1628-footer");
    this.stepView = new StepView(session, (lit) => board?.show(lit), footer);
    this.element = html("div", {}, board?.element, this.progress, this.stepView.element);
  }

  /** Shows the current step. `element` must be on the page already. */
  showStep(): void {
    this.stepView.show(this.nextStep());
    this.progress.value = this.mapper.survey.evidence.progress;
    this.undoButton.disabled = !this.mapper.answers.length && !this.extraPage;
    this.save();
  }

  end(): void {
    this.stepView.end();
  }

  private save(): void {
    saveRun(Object.assign(this.run, { answers: [...this.mapper.answers] }));
  }

  private thenShowStep(change: () => unknown): () => void {
    return () => {
      change();
      this.showStep();
    };
  }

  private reply(given: Answer): void {
    // The closing "yes" is not recorded, so that a resumed run stands at the test pattern again.
    if (given !== true || this.mapper.question!.kind !== "test") this.mapper.answer(given);
    else if (this.run.practice) this.extraPage = "replace";
    else return this.accept();
    this.showStep();
  }

  private accept(): void {
    this.exits.accept(this.mapper.wiring(keysByName(this.run.keys ?? [])));
  }

  private nextStep(): Step {
    const { mapper, run, exits } = this;
    const { question, survey } = mapper;
    const reply = (given: Answer): void => this.reply(given);
    if (this.extraPage === "replace") {
      const content = [
        buttonRow(
          primary(answerButton("keep", exits.cancel, "n")),
          answerButton("replace", () => this.accept()),
        ),
      ];
      return { kind: "replace", question: t("wizard.ask.replace"), frames: [[]], content };
    }
    if (this.extraPage || !question) {
      const frames = [ledsOfMode(this.chip.modes.at(-1)!)];
      return {
        kind: "dark",
        question: t("wizard.dark"),
        frames,
        needsNoLeds: true,
        content: [buttonRow(primary(answerButton("test", exits.testPanel, "y")))],
      };
    }
    const { kind, frames } = question;
    if (question.kind === "count")
      return {
        kind,
        frames,
        ...countPage(
          reply,
          this.thenShowStep(() => {
            this.extraPage = "dark";
          }),
        ),
      };
    if (kind === "test" && !run.keysDone && hasKeys(this.chip)) {
      if (!run.keys?.length)
        run.keys = [...(survey.preset?.wiring.keys ?? [])].map(([name, key]) => ({ name, key }));
      return keysStep(
        run.keys,
        () => this.save(),
        this.thenShowStep(() => {
          run.keysDone = true;
        }),
      );
    }
    return {
      kind,
      frames,
      ...pageFor(question, {
        digitCount: survey.digitCount,
        flip: run.flip ?? false,
        findings: survey.evidence.findings,
        fourteen: run.fourteen ?? false,
        toggleFourteen: this.thenShowStep(() => {
          run.fourteen = !run.fourteen;
        }),
        reply,
      }),
    };
  }

  private undo(): void {
    const { mapper, run } = this;
    if (this.extraPage) this.extraPage = undefined;
    else if (run.keysDone && mapper.question?.kind === "test") run.keysDone = false;
    else mapper.undo();
    this.showStep();
  }
}
