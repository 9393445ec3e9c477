import type { Panel } from "../../src/board/panel";
import type { Key } from "../../src/chip/keys";
import type { Led } from "../../src/chip/leds";
import { html, t } from "../dom";
import { Keypad, type PressKey } from "../keypad";
import { PanelView } from "../panel-view";
import { note } from "./controls";

/** Stands in for the panel on the desk, when the emulator plays it. */
export class PracticeBoard {
  readonly element: HTMLElement;
  private readonly view: PanelView;

  constructor(panel: Panel, press: PressKey, keys: Iterable<readonly [string, Key]> = panel.wiring.keys) {
    this.view = new PanelView(panel);
    this.element = html(
      "div",
      { class: "led1628-practice" },
      note(t("wizard.practiceBoard")),
      this.view.element,
      new Keypad(keys, press).element,
    );
  }

  show(lit: readonly Led[]): void {
    this.view.show(lit);
  }
}
