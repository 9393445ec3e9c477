import { BASIC_SEGMENTS } from "../src/board/digit";
import { type Led, sameLed } from "../src/chip/leds";
import { range } from "../src/input";
import { isSegment, sameTarget, type Target } from "../src/board/target";
import type { Finding } from "../src/wizard/findings";
import { DisplayDrawing } from "./display-drawing";
import { button, html } from "./dom";

const NARROW_PX = 500;
const MOST_IN_A_NARROW_ROW = 5;
const TYPED = new Map<string, (typeof BASIC_SEGMENTS)[number]>([
  ...[..."abcdefg"].map((bar, bit) => [bar, BASIC_SEGMENTS[bit]!] as const),
  [".", "dp"],
  [":", "colon"],
]);

/** A board to click on: every segment that its digits could have, and the icons that it is known to have. */
export class BoardPicker {
  readonly element: HTMLElement;
  private readonly drawing: DisplayDrawing;
  private readonly icons = new Map<string, HTMLElement>();
  private typedDigit?: number;

  constructor(
    private readonly digitCount: number,
    private readonly findings: readonly Finding[],
    private readonly pick: (target: Target) => void,
    upsideDown = false,
  ) {
    const wraps = window.innerWidth < NARROW_PX && digitCount > MOST_IN_A_NARROW_ROW;
    this.drawing = new DisplayDrawing(
      range(digitCount).map(() => BASIC_SEGMENTS),
      upsideDown,
      wraps ? 4 : digitCount,
    );
    this.drawing.onPick(pick);
    for (const { target } of findings) {
      if (!isSegment(target) && ![...this.icons.keys()].some((icon) => sameTarget({ icon }, target)))
        this.icons.set(
          target.icon,
          button(target.icon, () => pick(target), { class: "led1628-indicator" }),
        );
    }
    this.element = html(
      "div",
      { class: "led1628-glass" },
      digitCount > 0 && this.drawing.element,
      this.icons.size > 0 && html("div", { class: "led1628-indicators" }, ...this.icons.values()),
    );
    this.mark("known", (target) => findings.some((finding) => sameTarget(finding.target, target)));
  }

  mark(className: string, applies: (target: Target) => boolean): void {
    this.drawing.mark(className, applies);
    for (const [icon, element] of this.icons) element.classList.toggle(className, applies({ icon }));
  }

  /** Lights what these LEDs are known to light. */
  show(leds: readonly Led[]): void {
    const lit = this.findings.filter(({ led }) => leds.some((other) => sameLed(led, other)));
    this.element.classList.add("led1628-showing");
    this.mark("lit", (target) => lit.some((finding) => sameTarget(finding.target, target)));
  }

  /** Typing a digit's number and then a segment's letter picks that segment. Returns true if the key was used. */
  type(key: string): boolean {
    const [digit, segment] = [Number(key) - 1, TYPED.get(key)];
    if (digit >= 0 && digit < this.digitCount) {
      this.typedDigit = digit;
      this.drawing.mark("selected", (target) => target.digit === digit);
    } else if (segment && this.typedDigit !== undefined) {
      this.pick({ digit: this.typedDigit, segment });
    } else {
      return false;
    }
    return true;
  }
}
