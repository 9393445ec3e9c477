import type { Key } from "../../src/chip/keys";
import type { Led } from "../../src/chip/leds";
import { messageOf } from "../../src/input";
import { RENEW_MS } from "../../src/admin/api";
import { type Child, fill, html, t } from "../dom";
import { actionButton, small } from "./controls";
import { KEY_CHECK_MS, type WizardSession } from "./session";
import { translateDetail } from "../translate";

const FRAME_MS = 700;

export interface Step {
  readonly kind: string;
  readonly question: string;
  readonly frames: readonly (readonly Led[])[];
  readonly content: Child[];
  /** The step's controls work even before the panel has lit its frames. */
  readonly needsNoLeds?: boolean;
  /** A button that stays disabled until every frame has been shown. */
  readonly afterAllFrames?: HTMLButtonElement;
  readonly onFrame?: (leds: readonly Led[]) => void;
  readonly onKey?: (key: Key) => void;
  /** Handles a key of the computer's keyboard. Returns true if it used the key. */
  readonly onTyped?: (key: string) => boolean;
}

/** Shows one step at a time, and loops that step's frames on the panel. */
export class StepView {
  readonly element: HTMLElement;
  private readonly page = html("div", { class: "led1628-step", tabindex: -1, "aria-live": "polite" });
  private readonly picture = html("span", { class: "led1628-note" });
  private readonly pauseButton = small(actionButton("pause", () => this.setPaused(!this.paused), "p"));
  private readonly nextButton = small(actionButton("nextPicture", () => this.nextFrame(), "x"));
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
  /** Ends the wait for the next frame. */
  private wake = (): void => {};

  /** `onLit` gets the LEDs that an emulator lights. The buttons in `footer` answer to their shortcuts at every step. */
  constructor(
    private readonly session: WizardSession,
    private readonly onLit: (lit: readonly Led[]) => void,
    footer?: HTMLElement,
  ) {
    this.element = html("div", {}, this.page, this.loop, this.problem, footer);
    this.element.addEventListener("keydown", (event) => this.onKeyDown(event));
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
    this.step = step;
    this.frame = 0;
    if (step.afterAllFrames) step.afterAllFrames.disabled = true;
    this.page.ariaBusy = String(!step.needsNoLeds);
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

  private nextFrame(): void {
    this.frame++;
    this.wake();
  }

  private onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey || event.repeat) return;
    if (event.target instanceof HTMLInputElement || event.target instanceof HTMLSelectElement) return;
    const key = event.key.toLowerCase();
    // The step goes first: after a digit's number, N is a segment and not the shortcut of "Nothing lit".
    if (this.page.ariaBusy === "true" || !this.step?.onTyped?.(key)) {
      const control = [...this.element.querySelectorAll<HTMLElement>("[aria-keyshortcuts]")].find(
        (element) => element.ariaKeyShortcuts === key && element.checkVisibility(),
      );
      if (!control) return;
      if (control instanceof HTMLInputElement) control.focus();
      else control.click();
    }
    event.preventDefault();
    event.stopPropagation();
  }

  /** Sends frames to the panel until `end` is called, or the dialog is gone. */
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

  /** Returns false if the panel could not show the frame. */
  private async showFrame(step: Step, frame: number): Promise<boolean> {
    const { frames } = step;
    const leds = frames[frame % frames.length]!;
    try {
      const { health, pressed, lit } = await this.session.light(leds);
      if (step !== this.step) return true;
      const detail = translateDetail(health);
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
