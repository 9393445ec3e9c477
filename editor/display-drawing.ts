/** Seven-segment digits in SVG. */
import { type Segment, BASIC_SEGMENTS } from "../src/board/digit";
import type { SegmentTarget } from "../src/board/target";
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

const SHAPES: Partial<Record<Segment, string>> = {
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

const ARROWS = new Map(
  Object.entries({
    ArrowUp: -1,
    ArrowDown: 1,
    ArrowLeft: -BASIC_SEGMENTS.length,
    ArrowRight: BASIC_SEGMENTS.length,
  }),
);

export class DisplayDrawing {
  readonly element: SVGElement;
  private readonly shapes: { target: SegmentTarget; shape: SVGElement }[] = [];

  /** `digits` lists the segments that each digit has. */
  constructor(digits: readonly (readonly Segment[])[], upsideDown = false, perRow = digits.length) {
    const groups = digits.map((segments, digit) => {
      const shapes = BASIC_SEGMENTS.filter((segment) => segments.includes(segment)).map((segment) => {
        const shape = svg("path", {
          d: SHAPES[segment],
          class: "led1628-segment",
          "data-digit": digit,
          "data-segment": segment,
        });
        this.shapes.push({ target: { digit, segment }, shape });
        return shape;
      });
      const place = `${(digit % perRow) * PITCH + 8} ${Math.floor(digit / perRow) * HEIGHT}`;
      return svg("g", { transform: `translate(${place}) skewX(-5)` }, ...shapes);
    });
    const [width, height] = [perRow * PITCH + 8, Math.ceil(digits.length / perRow || 1) * HEIGHT];
    const style = `max-width: ${width * 1.1}px; ${upsideDown ? "rotate: 180deg" : ""}`;
    this.element = svg(
      "svg",
      { class: "led1628-digits", viewBox: `0 0 ${width} ${height}`, style },
      ...groups,
    );
  }

  mark(className: string, applies: (target: SegmentTarget) => boolean): void {
    for (const { target, shape } of this.shapes) shape.classList.toggle(className, applies(target));
  }

  /** Makes each segment a button. The drawing is one stop for Tab, and the arrows move within it. */
  onPick(pick: (target: SegmentTarget) => void): void {
    this.element.classList.add("led1628-pickable");
    for (const [index, { target, shape }] of this.shapes.entries()) {
      shape.setAttribute("role", "button");
      shape.setAttribute("tabindex", index ? "-1" : "0");
      shape.setAttribute(
        "aria-label",
        t("wizard.segment", { digit: target.digit + 1, segment: target.segment }),
      );
      shape.addEventListener("click", () => pick(target));
      shape.addEventListener("keydown", (event) => {
        const step = ARROWS.get(event.key);
        if (!step && event.key !== "Enter" && event.key !== " ") return;
        // Node-RED's own handler would walk up from this shape, which a pick may take off the page.
        event.stopPropagation();
        event.preventDefault();
        if (step) this.shapes[index + step]?.shape.focus();
        else pick(target);
      });
    }
  }
}
