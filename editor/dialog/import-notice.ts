/** Says what an imported or pasted wiring changed, with an Undo for all of it. */
import type { Panel } from "../../src/board/panel";
import { button, fill, html, t } from "../dom";

/** What an import can change. */
export interface PanelChoice {
  readonly chip: string;
  readonly panel: string;
  /** The wiring behind "Custom wiring", which is kept while a preset is chosen. */
  readonly custom: string | undefined;
}

export class ImportNotice {
  private readonly imports: { before: PanelChoice; after: PanelChoice }[] = [];

  constructor(
    private readonly element: HTMLElement,
    private readonly restore: (choice: PanelChoice) => void,
  ) {}

  add(before: PanelChoice, after: PanelChoice): void {
    this.imports.push({ before, after });
  }

  /** The notice stands only while the settings are as the import left them, so that Undo loses no later edit. */
  show(now: PanelChoice, panel: Panel | undefined): void {
    const { before, after } = this.imports.at(-1) ?? {};
    this.element.hidden = after?.chip !== now.chip || after.panel !== now.panel;
    if (!before || this.element.hidden) return;
    const undo = (): void => {
      this.imports.pop();
      this.restore(before);
    };
    const { digits, indicators, keys } = panel?.wiring ?? {};
    fill(
      this.element,
      before.chip !== now.chip && html("b", {}, t("import.chip", { from: before.chip, to: now.chip }), " "),
      digits
        ? t("import.wiring", { digits: digits.length, icons: indicators!.size, keys: keys!.size })
        : t("import.unfit"),
      " ",
      button(t("import.undo"), undo, { class: "red-ui-button red-ui-button-small" }),
    );
  }
}
