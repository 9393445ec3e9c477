import { loadPanel } from "../../src/board/panel";
import type { Wiring } from "../../src/board/wiring";
import { hasKeys } from "../../src/chip/keys";
import { ledsOfMode } from "../../src/chip/leds";
import type { Chip } from "../../src/chip/variants";
import type { Answer } from "../../src/wizard/answers";
import { Mapper } from "../../src/wizard/mapper";
import { html, t } from "../dom";
import { action, answer, main, row } from "./controls";
import { keysByName, keysStep } from "./keys-step";
import { PracticeBoard } from "./practice-board";
import { Prompter, type Step } from "./prompter";
import { type Run, saveRun } from "./runs";
import type { WizardSession } from "./session";
import { countPage, pageFor } from "./steps";

/** The ways out of a run. */
export interface Exits {
  readonly accept: (wiring: Wiring) => void;
  readonly cancel: () => void;
  readonly restart: () => void;
  readonly testPanel: () => void;
}

/** A running wizard: which step comes next. */
export class Wizard {
  readonly element: HTMLElement;
  private readonly mapper: Mapper;
  private readonly prompter: Prompter;
  private readonly progress = html("progress", { max: 1, "aria-label": t("wizard.progress") });
  private readonly undoButton = action("undo", () => this.undo(), "u");
  /** A page that is no question of the survey's. */
  private aside?: "dark" | "replace";

  constructor(
    private readonly chip: Chip,
    private readonly run: Run,
    session: WizardSession,
    private readonly exits: Exits,
  ) {
    this.mapper = new Mapper(chip, run.answers);
    const board = run.practice ? new PracticeBoard(loadPanel(chip, run.practice), session.press) : undefined;
    const footer = row(this.undoButton, action("restart", exits.restart), action("cancel", exits.cancel));
    footer.classList.add("led1628-footer");
    this.prompter = new Prompter(session, (lit) => board?.show(lit), footer);
    this.element = html("div", {}, board?.element, this.progress, this.prompter.element);
  }

  /** Call it once the element is on the page. */
  showStep(): void {
    this.prompter.show(this.nextStep());
    this.progress.value = this.mapper.survey.evidence.progress;
    this.undoButton.disabled = !this.mapper.answers.length && !this.aside;
    this.save();
  }

  end(): void {
    this.prompter.end();
  }

  private save(): void {
    saveRun(Object.assign(this.run, { answers: [...this.mapper.answers] }));
  }

  private then(change: () => unknown): () => void {
    return () => {
      change();
      this.showStep();
    };
  }

  private reply(given: Answer): void {
    // The closing "yes" is not recorded, so that a resumed run stands at the test pattern again.
    if (given !== true || this.mapper.question!.kind !== "test") this.mapper.answer(given);
    else if (this.run.practice) this.aside = "replace";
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
    if (this.aside === "replace") {
      const content = [
        row(
          main(answer("keep", exits.cancel, "n")),
          answer("replace", () => this.accept()),
        ),
      ];
      return { kind: "replace", question: t("wizard.ask.replace"), frames: [[]], content };
    }
    if (this.aside || !question) {
      const frames = [ledsOfMode(this.chip.modes.at(-1)!)];
      return {
        kind: "dark",
        question: t("wizard.dark"),
        frames,
        unlit: true,
        content: [row(main(answer("test", exits.testPanel, "y")))],
      };
    }
    const { kind, frames } = question;
    if (question.kind === "count")
      return {
        kind,
        frames,
        ...countPage(
          reply,
          this.then(() => (this.aside = "dark")),
        ),
      };
    if (kind === "test" && !run.keysDone && hasKeys(this.chip)) {
      if (!run.keys?.length)
        run.keys = [...(survey.preset?.wiring.keys ?? [])].map(([name, key]) => ({ name, key }));
      return keysStep(
        run.keys,
        () => this.save(),
        this.then(() => (run.keysDone = true)),
      );
    }
    return {
      kind,
      frames,
      ...pageFor(question, { digitCount: survey.digitCount, findings: survey.evidence.findings, reply }),
    };
  }

  private undo(): void {
    const { mapper, run } = this;
    if (this.aside) this.aside = undefined;
    else if (run.keysDone && mapper.question?.kind === "test") run.keysDone = false;
    else mapper.undo();
    this.showStep();
  }
}
