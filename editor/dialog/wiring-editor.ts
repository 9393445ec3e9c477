/** The dialog's preview, on which a click lights a part of the panel and offers to change it. */
import { COLON, DP, NUMERALS } from "../../src/board/cells";
import { isInner, isMiddleBar } from "../../src/board/digit";
import { addDigit, editedText } from "../../src/board/edits";
import { findPreset, Panel } from "../../src/board/panel";
import type { Wiring } from "../../src/board/wiring";
import { allKeys, hasKeys, keyId } from "../../src/chip/keys";
import { isSet, type Led, setLeds } from "../../src/chip/leds";
import { foldName, isBlank } from "../../src/input";
import { isSegment, sameTarget, type Target } from "../../src/board/target";
import { deadSegmentsOf, findingsOf } from "../../src/wizard/findings";
import { BoardPicker } from "../board-picker";
import { button, fill, html, t } from "../dom";
import type { Form } from "../form";
import { problemOf } from "../validators";
import { actionButton, note, buttonRow, small } from "../wizard/controls";
import { PracticeBoard } from "../wizard/practice-board";
import { StepView, type Step } from "../wizard/step-view";
import { WizardSession } from "../wizard/session";
import { connectionIn } from "./connection";
import type { CustomWiring } from "./wiring-import";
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

/**
 * By device: the board that the emulator plays, and the `panel` setting that edits have made of it. Like a real board,
 * it stays as it is while its wiring is edited, so that what was removed can be found again.
 */
const practiceBoards = new Map<string, { readonly board: Panel; edited?: string }>();

export class WiringEditor implements EditorActions {
  panel!: Panel;
  /** Looking through the presets must not cost the user a wiring that took minutes to map. */
  readonly custom: CustomWiring = {};
  private readonly preview = html("div", { id: "led1628-preview" });
  private readonly tools = html("div", { class: "led1628-tools" });
  private readonly problem = html("p", { class: "led1628-error", role: "status" });
  /** Says what the last edit has cost, beyond what was asked for. */
  private readonly loss = html("div", { class: "form-tips led1628-loss", role: "status" });
  private readonly adders = html("div");
  readonly element = html("div", {}, this.preview, this.tools, this.problem, this.loss, this.adders);
  /** The `panel` setting and the custom wiring before each edit. */
  private readonly history: { panel: string; custom: string | undefined }[] = [];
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
    const text = String(this.form.value("panel"));
    if (!this.editing && text !== this.editedPanel) {
      this.history.length = 0;
      fill(this.loss);
    }
    this.element.hidden = !panel;
    if (!panel) return void fill(this.preview);
    this.panel = panel;
    const played = practiceBoards.get(this.form.node.id);
    if (played?.edited !== text || played.board.chip !== panel.chip)
      practiceBoards.set(this.form.node.id, { board: panel });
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
    if (selection) this.scrollToTools();
    else this.adders.querySelector("button")?.focus();
  }

  edit(change: (wiring: Wiring) => Wiring, selectAfter: Selection | undefined, loss?: string): void {
    const before = String(this.form.value("panel"));
    let text = "";
    const problem = problemOf(() => {
      text = editedText(new Panel(this.panel.chip, change(this.panel.wiring)).wiring, before);
    });
    fill(this.problem, problem);
    if (problem) return;
    const replacesCustom = this.custom.text !== undefined && (isBlank(before) || findPreset(before));
    this.history.push({ panel: before, custom: this.custom.text });
    this.setPanelSetting(text);
    fill(this.loss, [loss, replacesCustom && t("wizard.replacedCustom")].filter(Boolean).join(" "));
    this.select(selectAfter);
  }

  show(step: Step): void {
    if (!this.stepView) {
      this.takePanel();
      const session = new WizardSession(this.form.node.id, connectionIn(this.form));
      const { chip, wiring } = practiceBoards.get(this.form.node.id)!.board;
      const board = new PracticeBoard(
        new Panel(chip, wiring, this.panel.flip),
        session.press,
        wiring.keys.size ? wiring.keys : allKeys(chip).map((key) => [keyId(key), key] as const),
      );
      board.element.hidden = true;
      // The preview shows what is selected. The emulator's board is needed only to search for an LED or a key.
      this.stepView = new StepView(
        session,
        (lit) => {
          const wasHidden = board.element.hidden;
          board.element.hidden = !this.tools.querySelector("[data-kind=any], [data-kind=press]");
          board.show(lit);
          if (wasHidden && !board.element.hidden) this.scrollToTools();
        },
        board.element,
      );
      fill(this.tools, this.stepView.element);
    }
    this.stepView.show(step);
    this.scrollToTools();
  }

  /** The tools open under the preview, which is often the last thing in view. Where both do not fit, the tools win. */
  private scrollToTools(): void {
    for (const part of [this.element, this.tools]) part.scrollIntoView({ block: "nearest" });
  }

  private setPanelSetting(text: string): void {
    [this.editing, this.editedPanel] = [true, text];
    practiceBoards.get(this.form.node.id)!.edited = text;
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
      { upsideDown: flip, dead: deadSegmentsOf(wiring), fourteen: (digit) => digit === gettingInnerSegments },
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
      const before = this.history.pop()!;
      this.custom.text = before.custom;
      this.setPanelSetting(before.panel);
      fill(this.loss);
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
