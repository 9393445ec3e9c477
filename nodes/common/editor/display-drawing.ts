/** Seven-segment digits in SVG. */
import { type Segment, SEGMENTS } from "../../../src/board/wiring";
import type { SegmentTarget } from "../../../src/wizard/answers";
import { svg, t } from "./dom";

const PITCH = 80;
const HEIGHT = 112;
const [LEFT, RIGHT, TOP, MIDDLE, BOTTOM] = [14, 58, 14, 56, 98];
const HALF_THICKNESS = 5;
const GAP = 1.5;

/** A bar with pointed ends, from one corner of the digit to the next. */
function bar(x1: number, y1: number, x2: number, y2: number): string {
  const [alongX, alongY] = [Math.sign(x2 - x1), Math.sign(y2 - y1)];
  const corner = (x: number, y: number, along: number, across: number): string =>
    `${x + along * alongX + across * alongY},${y + along * alongY + across * alongX}`;
  const inset = GAP + HALF_THICKNESS;
  return `M${[
    corner(x1, y1, GAP, 0),
    corner(x1, y1, inset, -HALF_THICKNESS),
    corner(x2, y2, -inset, -HALF_THICKNESS),
    corner(x2, y2, -GAP, 0),
    corner(x2, y2, -inset, HALF_THICKNESS),
    corner(x1, y1, inset, HALF_THICKNESS),
  ].join(" ")}Z`;
}

const dot = (x: number, y: number): string => `M${x - 4.5},${y}a4.5,4.5 0 1 0 9,0a4.5,4.5 0 1 0 -9,0Z`;

const SHAPES: Record<Segment, string> = {
  a: bar(LEFT, TOP, RIGHT, TOP),
  b: bar(RIGHT, TOP, RIGHT, MIDDLE),
  c: bar(RIGHT, MIDDLE, RIGHT, BOTTOM),
  d: bar(LEFT, BOTTOM, RIGHT, BOTTOM),
  e: bar(LEFT, MIDDLE, LEFT, BOTTOM),
  f: bar(LEFT, TOP, LEFT, MIDDLE),
  g: bar(LEFT, MIDDLE, RIGHT, MIDDLE),
  dp: dot(72, 99),
  colon: dot(76, 38) + dot(76, 74),
};

export class DisplayDrawing {
  readonly element: SVGElement;
  private readonly shapes: { target: SegmentTarget; shape: SVGElement }[] = [];

  /** `digits` lists the segments that each digit has. */
  constructor(digits: readonly (readonly Segment[])[], upsideDown = false) {
    const groups = digits.map((segments, digit) => {
      const shapes = SEGMENTS.filter((segment) => segments.includes(segment)).map((segment) => {
        const shape = svg("path", {
          d: SHAPES[segment],
          class: "led1628-segment",
          "data-digit": digit,
          "data-segment": segment,
        });
        this.shapes.push({ target: { digit, segment }, shape });
        return shape;
      });
      return svg("g", { transform: `translate(${digit * PITCH + 8}) skewX(-5)` }, ...shapes);
    });
    const width = digits.length * PITCH + 8;
    const style = `max-width: ${width * 1.1}px; ${upsideDown ? "rotate: 180deg" : ""}`;
    this.element = svg(
      "svg",
      { class: "led1628-digits", viewBox: `0 0 ${width} ${HEIGHT}`, style },
      ...groups,
    );
  }

  mark(className: string, applies: (target: SegmentTarget) => boolean): void {
    for (const { target, shape } of this.shapes) shape.classList.toggle(className, applies(target));
  }

  /** Makes each segment a button. */
  onPick(pick: (target: SegmentTarget) => void): void {
    this.element.classList.add("led1628-pickable");
    for (const { target, shape } of this.shapes) {
      shape.setAttribute("role", "button");
      shape.setAttribute("tabindex", "0");
      shape.setAttribute(
        "aria-label",
        t("wizard.segment", { digit: target.digit + 1, segment: target.segment }),
      );
      shape.addEventListener("click", () => pick(target));
      shape.addEventListener("keydown", (event) => {
        if (event.key !== "Enter" && event.key !== " ") return;
        event.preventDefault();
        pick(target);
      });
    }
  }
}
