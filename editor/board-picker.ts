import {
  BASIC_SEGMENTS,
  type Digit,
  isFourteenSegment,
  type Segment,
  SEGMENTS,
  segmentsLitBy,
} from "../src/board/digit";
import { type Led, sameLed } from "../src/chip/leds";
import { flipTarget, isSegment, sameTarget, type SegmentTarget, type Target } from "../src/board/target";
import { type Finding, wiringOf } from "../src/wizard/findings";
import { DisplayDrawing } from "./display-drawing";
import { button, html } from "./dom";

const NARROW_PX = 500;
const MOST_IN_A_NARROW_ROW = 5;
/** The middle bar of fourteen segments is always drawn in halves. */
const FOURTEEN_SEGMENTS = SEGMENTS.filter((segment) => segment !== "g");
/** The keys that stand for a segment, beside its own letter. */
const SIGNS: Partial<Record<string, Segment>> = { ".": "dp", ":": "colon", "[": "g1", "]": "g2" };

export interface PickerOptions {
  readonly upsideDown?: boolean;
  readonly dead?: readonly SegmentTarget[];
  /** Whether to draw a digit with fourteen segments, though none of its inner ones is known yet. */
  readonly fourteen?: (digit: number) => boolean;
}

/** A board to click on: every segment that its digits could have, and the icons that it is known to have. */
export class BoardPicker {
  readonly element: HTMLElement;
  private readonly drawing: DisplayDrawing;
  private readonly icons = new Map<string, HTMLElement>();
  private readonly digits: readonly Digit[];
  /** The segments that are drawn for each digit. */
  private readonly drawn: (readonly Segment[])[];
  private readonly upsideDown: boolean;
  /** As the reader counts. */
  private typedDigit?: number;

  constructor(
    digitCount: number,
    private readonly findings: readonly Finding[],
    private readonly pick: (target: Target) => void,
    { upsideDown = false, dead, fourteen }: PickerOptions = {},
  ) {
    const wraps = window.innerWidth < NARROW_PX && digitCount > MOST_IN_A_NARROW_ROW;
    this.upsideDown = upsideDown;
    this.digits = wiringOf(digitCount, findings, dead).digits;
    this.drawn = this.digits.map((digit, index) =>
      isFourteenSegment(digit) || fourteen?.(index) ? FOURTEEN_SEGMENTS : BASIC_SEGMENTS,
    );
    this.drawing = new DisplayDrawing(this.drawn, upsideDown, wraps ? 4 : digitCount);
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
    this.markLitBy("known", this.findings);
    this.markLitBy("lit", lit);
  }

  /** Typing a digit's number and then a segment's letter picks that segment. Returns true if the key was used. */
  type(key: string): boolean {
    const digit = Number(key) - 1;
    if (digit >= 0 && digit < this.digits.length) {
      this.typedDigit = digit;
      this.drawing.mark("selected", (target) => this.turned(target).digit === digit);
      return true;
    }
    const segment = SEGMENTS.find((name) => name === (SIGNS[key] ?? key));
    if (!segment || this.typedDigit === undefined) return false;
    const target = this.turned({ digit: this.typedDigit, segment });
    if (segment !== "g" && !this.drawn[target.digit]?.includes(target.segment)) return false;
    this.pick(target);
    return true;
  }

  private turned(target: SegmentTarget): SegmentTarget {
    return this.upsideDown ? flipTarget(target, this.digits.length) : target;
  }

  /** Marks all that these findings light, such as both halves of the middle bar for `g`. */
  private markLitBy(className: string, findings: readonly Finding[]): void {
    const targets = findings.flatMap(({ target }): Target[] =>
      isSegment(target)
        ? segmentsLitBy(this.digits[target.digit]!, target.segment).map((segment) => ({ ...target, segment }))
        : [target],
    );
    this.mark(className, (target) => targets.some((other) => sameTarget(other, target)));
  }
}
