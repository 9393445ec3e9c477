import type { Key } from "../../src/chip/keys";
import type { Led } from "../../src/chip/leds";
import { messageOf } from "../../src/input";
import { RENEW_MS } from "../../nodes/common/admin/api";
import { type Child, fill, html, t } from "../dom";
import { action } from "./controls";
import type { WizardSession } from "./session";
import { translateDetail } from "../translate";

const FRAME_MS = 700;
const KEY_CHECK_MS = 150;

export interface Step {
  readonly kind: string;
  readonly question: string;
  readonly frames: readonly (readonly Led[])[];
  readonly content: Child[];
  /** It can be used though the panel does not show it. */
  readonly unlit?: boolean;
  /** An answer that is only sound once every frame has been seen. */
  readonly afterAllFrames?: HTMLButtonElement;
  readonly onFrame?: (leds: readonly Led[]) => void;
  readonly onKey?: (key: Key) => void;
  /** A key of the computer's keyboard that is no button's shortcut. Says whether it was used. */
  readonly onTyped?: (key: string) => boolean;
}

/** Puts one step at a time to the user, and keeps the panel lit with that step's frames. */
export class Prompter {
  readonly element: HTMLElement;
  private readonly page = html("div", { class: "led1628-step", tabindex: -1, "aria-live": "polite" });
  private readonly picture = html("span", { class: "led1628-note" });
  private readonly pauseButton = action("pause", () => this.setPaused(!this.paused), "p");
  private readonly nextButton = action("nextPicture", () => this.turn(), "x");
  private readonly loop = html(
    "div",
    { class: "led1628-buttons" },
    this.pauseButton,
    this.nextButton,
    this.picture,
  );
  private readonly problem = html("p", { class: "led1628-error", role: "status" });
  private step?: Step;
  private frame = 0;
  private paused = false;
  private ended = false;
  private wake = (): void => {};

  /** `onLit` gets what an emulator really shows. `footer` shares the steps' shortcuts. */
  constructor(
    private readonly session: WizardSession,
    private readonly onLit: (lit: readonly Led[]) => void,
    footer?: HTMLElement,
  ) {
    this.element = html("div", {}, this.page, this.loop, this.problem, footer);
    this.element.addEventListener("keydown", (event) => this.typed(event));
    // No answer counts until the panel shows the question, so a double click cannot answer two.
    for (const type of ["click", "keydown"]) {
      this.page.addEventListener(
        type,
        (event) => this.page.ariaBusy === "true" && event.stopPropagation(),
        true,
      );
    }
  }

  show(step: Step): void {
    const first = !this.step;
    [this.step, this.frame] = [step, 0];
    if (step.afterAllFrames) step.afterAllFrames.disabled = true;
    this.page.ariaBusy = String(!step.unlit);
    this.page.dataset.kind = step.kind;
    delete this.page.dataset.frame;
    fill(this.page, html("p", { class: "led1628-question" }, step.question), ...step.content);
    this.loop.hidden = step.frames.length < 2;
    this.setPaused(false);
    this.page.focus({ preventScroll: true });
    if (first) void this.run();
  }

  end(): void {
    if (!this.ended) this.session.end();
    this.ended = true;
  }

  private setPaused(paused: boolean): void {
    this.paused = paused;
    this.pauseButton.firstChild!.textContent = t(paused ? "wizard.play" : "wizard.pause");
    this.nextButton.hidden = !paused;
    this.wake();
  }

  private turn(): void {
    this.frame++;
    this.wake();
  }

  private typed(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey || event.repeat) return;
    if (event.target instanceof HTMLInputElement || event.target instanceof HTMLSelectElement) return;
    const key = event.key.toLowerCase();
    const control = [...this.element.querySelectorAll<HTMLElement>("[aria-keyshortcuts]")].find(
      (element) => element.ariaKeyShortcuts === key && element.checkVisibility(),
    );
    if (control instanceof HTMLInputElement) control.focus();
    else control?.click();
    if (!control && !this.step?.onTyped?.(key)) return;
    event.preventDefault();
    event.stopPropagation();
  }

  /** Runs until `end`, or until its dialog is gone. */
  private async run(): Promise<void> {
    while (!this.ended && this.element.isConnected) {
      const [step, frame] = [this.step!, this.frame];
      const shown = await this.showFrame(step, frame);
      if (step !== this.step || frame !== this.frame) continue;
      const woken = await new Promise<boolean>((resolve) => {
        this.wake = () => resolve(true);
        setTimeout(resolve, !shown ? RENEW_MS : step.onKey ? KEY_CHECK_MS : FRAME_MS, false);
      });
      if (shown && !woken && !this.paused) this.frame++;
    }
    this.end();
  }

  private async showFrame(step: Step, frame: number): Promise<boolean> {
    const { frames } = step;
    const leds = frames[frame % frames.length]!;
    try {
      const { health, pressed, lit } = await this.session.light(leds);
      if (step !== this.step) return true;
      const detail = translateDetail(health.detail);
      if (this.problem.textContent !== detail) fill(this.problem, detail);
      if (health.state === "fault" || health.state === "waiting") return false;
      if (lit) this.onLit(lit);
      step.onFrame?.(leds);
      fill(this.picture, t("wizard.picture", { picture: (frame % frames.length) + 1, of: frames.length }));
      if (step.afterAllFrames && frame >= frames.length - 1) step.afterAllFrames.disabled = false;
      this.page.dataset.frame = String(frame);
      this.page.ariaBusy = "false";
      for (const key of pressed) if (step === this.step) step.onKey?.(key);
      return true;
    } catch (error) {
      fill(this.problem, messageOf(error));
      return false;
    }
  }
}
