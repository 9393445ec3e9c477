/** The dialog's preview, on which a click lights a part of the panel and offers to change it. */
import { COLON, DP, NUMERALS } from "../../src/board/cells";
import { isInner, isMiddleBar } from "../../src/board/digit";
import { addDigit, editedText } from "../../src/board/edits";
import { Panel } from "../../src/board/panel";
import type { Wiring } from "../../src/board/wiring";
import { allKeys, hasKeys, keyId } from "../../src/chip/keys";
import { isSet, type Led, setLeds } from "../../src/chip/leds";
import { foldName } from "../../src/input";
import { isSegment, sameTarget, type Target } from "../../src/board/target";
import { findingsOf } from "../../src/wizard/findings";
import { BoardPicker } from "../board-picker";
import { button, fill, html, t } from "../dom";
import type { Form } from "../form";
import { problemOf } from "../validators";
import { actionButton, note, buttonRow, small } from "../wizard/controls";
import { PracticeBoard } from "../wizard/practice-board";
import { StepView, type Step } from "../wizard/step-view";
import { WizardSession } from "../wizard/session";
import { connectionIn } from "./connection";
import { type EditorActions, newIconStep, pressStep, type Selection, selectionStep } from "./wiring-steps";

function sampleOf(panel: Panel): Led[] {
  const picture = setLeds(
    panel.blankPicture(),
    panel.indicators.flatMap(({ leds }) => leds),
  );
  panel.field.forEach((has, digit) =>
    panel.paint(picture, digit, NUMERALS[(digit + 1) % 10]! | (has & (DP | COLON))),
  );
  return panel.leds.filter((led) => isSet(picture, led));
}

export class WiringEditor implements EditorActions {
  panel!: Panel;
  private readonly preview = html("div", { id: "led1628-preview" });
  private readonly tools = html("div", { class: "led1628-tools" });
  private readonly problem = html("p", { class: "led1628-error", role: "status" });
  private readonly adders = html("div");
  readonly element = html("div", {}, this.preview, this.tools, this.problem, this.adders);
  /** The `panel` setting before each edit. */
  private readonly history: string[] = [];
  /** The `panel` setting as this editor last set it. */
  private editedPanel?: string;
  private selection?: Selection;
  private stepView?: StepView;
  private editing = false;

  /** `takePanel` ends whatever else in the dialog holds the panel. */
  constructor(
    private readonly form: Form,
    private readonly takePanel: () => void,
  ) {}

  /** `panel` is undefined while the dialog's settings are invalid. */
  setPanel(panel: Panel | undefined): void {
    if (!this.editing) this.release();
    // Undo must not bring back a wiring from before another one was chosen, imported or typed.
    if (!this.editing && String(this.form.value("panel")) !== this.editedPanel) this.history.length = 0;
    this.element.hidden = !panel;
    if (!panel) return void fill(this.preview);
    this.panel = panel;
    this.draw();
  }

  /** Gives the panel back to the flows. */
  release(): void {
    this.stepView?.end();
    const { selection } = this;
    this.stepView = undefined;
    this.selection = undefined;
    fill(this.tools);
    fill(this.problem);
    if (selection) this.draw();
  }

  select(selection: Selection | undefined): void {
    if (selection) {
      this.selection = selection;
      this.show(selectionStep(selection, this));
    } else {
      this.release();
    }
    this.draw();
    if (!selection) this.adders.querySelector("button")?.focus();
  }

  edit(change: (wiring: Wiring) => Wiring, selectAfter: Selection | undefined): void {
    const before = String(this.form.value("panel"));
    let text = "";
    const problem = problemOf(() => {
      text = editedText(new Panel(this.panel.chip, change(this.panel.wiring)).wiring, before);
    });
    fill(this.problem, problem);
    if (problem) return;
    this.history.push(before);
    this.setPanelSetting(text);
    this.select(selectAfter);
  }

  show(step: Step): void {
    if (!this.stepView) {
      this.takePanel();
      const session = new WizardSession(this.form.node.id, connectionIn(this.form));
      const { chip, wiring } = this.panel;
      const board = new PracticeBoard(
        this.panel,
        session.press,
        wiring.keys.size ? wiring.keys : allKeys(chip).map((key) => [keyId(key), key] as const),
      );
      board.element.hidden = true;
      // The preview shows what is selected. The emulator's board is needed only to search for an LED or a key.
      this.stepView = new StepView(
        session,
        (lit) => {
          board.element.hidden = !this.tools.querySelector("[data-kind=any], [data-kind=press]");
          board.show(lit);
        },
        board.element,
      );
      fill(this.tools, this.stepView.element);
    }
    this.stepView.show(step);
  }

  private setPanelSetting(text: string): void {
    [this.editing, this.editedPanel] = [true, text];
    this.form.set("panel", text);
    this.editing = false;
  }

  /** The wiring's entry for a clicked target: `g` for a half of a whole middle bar, or the icon that serves as a colon. */
  private entryFor(target: Target): Target {
    const { wiring, boardDigits } = this.panel;
    if (!isSegment(target) || wiring.digits[target.digit]![target.segment]) return target;
    const digit = boardDigits[target.digit]!;
    if (isMiddleBar(target.segment) && digit.g) return { ...target, segment: "g" };
    if (!digit[target.segment]) return target;
    return { icon: [...wiring.indicators.keys()].find((name) => foldName(name) === "colon")! };
  }

  private draw(): void {
    const { panel, selection } = this;
    const { wiring, boardDigits, flip, chip } = panel;
    const gettingInnerSegments =
      selection && "segment" in selection && isInner(selection.segment) && selection.digit;
    const picker = new BoardPicker(
      boardDigits.length,
      findingsOf({ ...wiring, digits: boardDigits }),
      (target) => this.select(this.entryFor(target)),
      { upsideDown: flip, fourteen: (digit) => digit === gettingInnerSegments },
    );
    picker.show(selection ? [] : sampleOf(panel));
    if (selection && !("key" in selection)) {
      for (const look of ["lit", "selected"])
        picker.mark(look, (target) => sameTarget(this.entryFor(target), selection));
    }
    const keys = [...wiring.keys.keys()].map((key) =>
      button(key, () => this.select({ key }), {
        class: "led1628-key",
        "aria-pressed": String(selection !== undefined && "key" in selection && selection.key === key),
      }),
    );
    fill(this.preview, picker.element, html("div", { class: "led1628-keys" }, ...keys));
    const undo = (): void => {
      this.release();
      this.setPanelSetting(this.history.pop()!);
      this.select(undefined);
    };
    const adders = [
      actionButton("addDigit", () => this.edit(addDigit, { digit: wiring.digits.length, segment: "a" })),
      actionButton("addIcon", () => this.show(newIconStep(this))),
      hasKeys(chip) && actionButton("addKey", () => this.show(pressStep(undefined, this))),
      this.history.length > 0 && actionButton("undo", undo),
    ];
    fill(
      this.adders,
      !selection && note(t("wizard.editTip")),
      buttonRow(...adders.map((adder) => adder && small(adder))),
    );
  }
}
