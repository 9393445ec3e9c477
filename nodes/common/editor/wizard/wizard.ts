import type { Chip } from "../../../../src/chip/variants";
import { messageOf } from "../../../../src/input";
import type { Panel } from "../../../../src/board/panel";
import type { Wiring } from "../../../../src/board/wiring";
import { Mapper } from "../../../../src/wizard/mapper";
import { RENEW_MS } from "../../admin/api";
import { button, fill, html, t } from "../dom";
import { Keypad } from "../keypad";
import { PanelView } from "../panel-view";
import type { WizardSession } from "./session";
import { keysByName, keysStep, type NamedKeys, questionStep, type Step, testStep } from "./steps";

const FRAME_MS = 700;
const KEY_CHECK_MS = 150;

/** A running wizard: it shows each step, and keeps the device lit with that step's frames. */
export class Wizard {
  readonly element: HTMLElement;
  private mapper: Mapper;
  private readonly keys: NamedKeys = new Map();
  private keysDone = false;
  private step!: Step;
  private wake = (): void => {};
  private ended = false;

  private readonly progress = html("progress", { max: 1 });
  private readonly page = html("div", { class: "led1628-step", tabindex: -1 });
  private readonly frameCount = html("span", { class: "led1628-note" });
  private readonly problem = html("p", { class: "led1628-error", role: "status" });
  private readonly undoButton = button(t("wizard.undo"), () => this.undo(), { "data-action": "undo" });
  private readonly board?: PanelView;

  /** `hidden` is the board that the emulator plays. `finish` gets no wiring if the user cancels. */
  constructor(
    private readonly chip: Chip,
    private readonly session: WizardSession,
    hidden: Panel | undefined,
    private readonly finish: (wiring?: Wiring) => void,
  ) {
    this.mapper = new Mapper(chip);
    this.board = hidden && new PanelView(hidden);
    this.element = html(
      "div",
      {},
      hidden &&
        html(
          "div",
          { class: "led1628-practice" },
          html("p", { class: "led1628-note" }, t("wizard.practiceBoard")),
          this.board!.element,
          new Keypad(hidden.wiring.keys, session.press).element,
        ),
      this.progress,
      this.page,
      this.problem,
      html(
        "div",
        { class: "led1628-buttons led1628-footer" },
        this.undoButton,
        button(t("wizard.cancel"), () => finish(), { "data-action": "cancel" }),
        this.frameCount,
      ),
    );
    this.showStep();
  }

  /** Runs until `end`, or until its dialog is gone. */
  async run(): Promise<void> {
    let [step, frame] = [this.step, 0];
    while (!this.ended && this.element.isConnected) {
      if (step !== this.step) [step, frame] = [this.step, 0];
      const shown = await this.showFrame(step, frame);
      if (shown) frame++;
      if (step !== this.step) continue;
      await new Promise<void>((resolve) => {
        this.wake = resolve;
        setTimeout(resolve, !shown ? RENEW_MS : step.onKey ? KEY_CHECK_MS : FRAME_MS);
      });
    }
    this.end();
  }

  end(): void {
    if (!this.ended) this.session.end();
    this.ended = true;
  }

  private async showFrame(step: Step, frame: number): Promise<boolean> {
    const { frames } = step;
    const leds = frames[frame % frames.length]!;
    try {
      const { health, pressed, lit } = await this.session.light(leds);
      if (step !== this.step) return true;
      fill(this.problem, health.detail);
      if (health.state === "fault" || health.state === "waiting") return false;
      if (lit) this.board?.show(lit);
      step.onFrame?.(leds);
      for (const key of pressed) step.onKey?.(key);
      fill(
        this.frameCount,
        frames.length > 1 && t("wizard.frame", { frame: (frame % frames.length) + 1, of: frames.length }),
      );
      if (step.afterAllFrames && frame >= frames.length - 1) step.afterAllFrames.disabled = false;
      this.page.dataset.frame = String(frame);
      if (this.page.inert) {
        this.page.inert = false;
        this.page.focus({ preventScroll: true });
      }
      return true;
    } catch (error) {
      fill(this.problem, messageOf(error));
      return false;
    }
  }

  private showStep(): void {
    const step = (this.step = this.nextStep());
    if (step.afterAllFrames) step.afterAllFrames.disabled = true;
    // No answer counts until the panel shows the question, so a double click cannot answer two.
    this.page.inert = true;
    this.page.dataset.kind = step.kind;
    delete this.page.dataset.frame;
    fill(this.page, html("p", { class: "led1628-question" }, t(`wizard.ask.${step.kind}`)), ...step.content);
    this.progress.value = this.mapper.survey.progress;
    this.undoButton.disabled = !this.mapper.answers.length;
    this.wake();
  }

  private nextStep(): Step {
    const { mapper, chip } = this;
    const then = (action: () => void): void => {
      action();
      this.showStep();
    };
    if (mapper.question)
      return questionStep(mapper.question, mapper, chip, (answer) => then(() => mapper.answer(answer)));
    if (!this.keysDone) return keysStep(this.keys, () => then(() => (this.keysDone = true)));
    return testStep(mapper, chip, {
      accept: () => this.finish(mapper.wiring(keysByName(this.keys))),
      restart: () => then(() => ([this.mapper, this.keysDone] = [new Mapper(chip), false])),
    });
  }

  private undo(): void {
    if (this.keysDone) this.keysDone = false;
    else this.mapper.undo();
    this.showStep();
  }
}
