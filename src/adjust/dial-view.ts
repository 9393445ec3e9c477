import type { Display } from "../device/display";
import { checkLabel } from "../device/warnings";
import { fieldOf } from "../format/write";
import { WRITE_DEFAULTS } from "../format/write-options";
import type { AdjustSettings } from "../schemas/adjust";
import { LONGEST_MS } from "../settings";
import type { Dial } from "./dial";
import { dialFace } from "./dial-face";

/** Decides when a dial is on the panel: for a moment, always, or while it is selected in a menu. */
export class DialView {
  private isSelected = false;
  /** The selection has an owner of its own, so that it can go and leave a lasting value where it is. */
  private readonly menuOwner: string;
  private hasWarned = false;

  constructor(
    private readonly dial: Dial,
    private readonly settings: AdjustSettings,
    private readonly display: Display,
    private readonly owner: string,
    private readonly warn: (text: string) => void,
  ) {
    const { panel } = display.canvas;
    const { start, width, label } = settings;
    this.menuOwner = `${owner}/menu`;
    // A device that was replaced under an open menu has handed that picture on.
    if (display.captionOf(this.menuOwner)) display.withdraw(this.menuOwner);
    if (!panel.digits.length) return;
    const options = { ...WRITE_DEFAULTS, start, width, label };
    fieldOf(panel, options);
    checkLabel(display, options, warn);
  }

  /** Shows the value after a step. */
  show(): void {
    const { duration } = this.settings;
    if (!this.isSelected || !duration) this.draw(duration, this.owner);
    if (this.isSelected) this.draw(LONGEST_MS, this.menuOwner);
  }

  /** Brings the value up to date where it shows, or always should. */
  refresh(): void {
    if (this.isSelected || !this.settings.duration || this.display.captionOf(this.owner)) this.show();
  }

  select(isSelected: boolean): void {
    this.isSelected = isSelected;
    if (!isSelected) return this.display.withdraw(this.menuOwner);
    // An overlay from a step at the input would come back after the menu, with an old value.
    if (this.settings.duration) this.display.erase(this.owner);
    this.draw(LONGEST_MS, this.menuOwner);
  }

  private draw(duration: number, owner: string): void {
    const { canvas } = this.display;
    if (!canvas.panel.digits.length) return;
    const face = dialFace(this.dial, { ...this.settings, duration }, canvas);
    // Only once, since each step words it anew, and a held key would fill the log.
    if (face.warning && !this.hasWarned) this.warn(face.warning);
    if (face.warning) this.hasWarned = true;
    // The status already tells of a fault.
    this.display.show(face, owner).catch(() => {});
  }
}
