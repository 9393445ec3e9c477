/** Digits of seven or fourteen segments, in SVG. */
import { isInner, type Segment } from "../src/board/digit";
import { flipTarget, type SegmentTarget } from "../src/board/target";
import { svg, t } from "./dom";

const PITCH = 80;
const HEIGHT = 112;
const [TOP, MIDDLE, BOTTOM] = [14, 56, 98];
/** However little room a preview gives the drawing, each line of digits stays this high. */
const LEAST_LINE_PX = 26;
const CENTRE = 36;
const GAP = 1.5;

type Paths = Partial<Record<Segment, string>>;

/** A bar with pointed ends, from one corner of the digit to the next. */
function bar(x1: number, y1: number, x2: number, y2: number, halfThickness: number): string {
  const [alongX, alongY] = [Math.sign(x2 - x1), Math.sign(y2 - y1)];
  const corner = (x: number, y: number, along: number, across: number): string =>
    `${x + along * alongX + across * alongY},${y + along * alongY + across * alongX}`;
  const inset = GAP + halfThickness;
  return `M${[
    corner(x1, y1, GAP, 0),
    corner(x1, y1, inset, -halfThickness),
    corner(x2, y2, -inset, -halfThickness),
    corner(x2, y2, -GAP, 0),
    corner(x2, y2, -inset, halfThickness),
    corner(x1, y1, inset, halfThickness),
  ].join(" ")}Z`;
}

/** A slanted bar that fills the box between two opposite corners. */
function diagonal(x1: number, y1: number, x2: number, y2: number): string {
  const [wide, tall] = [4 * Math.sign(x2 - x1), 9 * Math.sign(y2 - y1)];
  return `M${x1},${y1}h${wide}L${x2},${y2 - tall}v${tall}h${-wide}L${x1},${y1 + tall}Z`;
}

const dot = (x: number, y: number): string => `M${x - 4.5},${y}a4.5,4.5 0 1 0 9,0a4.5,4.5 0 1 0 -9,0Z`;

function basicPaths(halfWidth: number, halfThickness: number): Paths {
  const [left, right] = [CENTRE - halfWidth, CENTRE + halfWidth];
  return {
    a: bar(left, TOP, right, TOP, halfThickness),
    b: bar(right, TOP, right, MIDDLE, halfThickness),
    c: bar(right, MIDDLE, right, BOTTOM, halfThickness),
    d: bar(left, BOTTOM, right, BOTTOM, halfThickness),
    e: bar(left, MIDDLE, left, BOTTOM, halfThickness),
    f: bar(left, TOP, left, MIDDLE, halfThickness),
    g: bar(left, MIDDLE, right, MIDDLE, halfThickness),
    dp: dot(72, 99),
    colon: dot(76, 38) + dot(76, 74),
  };
}

const SEVEN_SEGMENT_PATHS = basicPaths(22, 5);
// Wider, and with thinner bars, to leave room inside.
const FOURTEEN_SEGMENT_PATHS: Paths = {
  ...basicPaths(26, 3.5),
  g1: bar(10, MIDDLE, CENTRE, MIDDLE, 3.5),
  g2: bar(CENTRE, MIDDLE, 62, MIDDLE, 3.5),
  h: diagonal(15, 19, 31, 51),
  j: bar(CENTRE, 17, CENTRE, 54, 3.5),
  k: diagonal(57, 19, 41, 51),
  l: diagonal(57, 93, 41, 61),
  m: bar(CENTRE, 58, CENTRE, 95, 3.5),
  n: diagonal(15, 93, 31, 61),
};

const ARROWS = ["ArrowUp", "ArrowDown", "ArrowLeft", "ArrowRight"];

/** A segment's name, as the reader of a panel with these digits counts and sees it. */
export function segmentName(target: SegmentTarget, digitCount: number, upsideDown: boolean): string {
  const { digit, segment } = upsideDown ? flipTarget(target, digitCount) : target;
  return t("wizard.segment", { digit: digit + 1, segment });
}

export class DisplayDrawing {
  readonly element: SVGElement;
  private readonly shapes: { target: SegmentTarget; shape: SVGElement }[] = [];

  /** `digits` lists the segments to draw for each digit. */
  constructor(
    private readonly digits: readonly (readonly Segment[])[],
    private readonly upsideDown = false,
    perRow = digits.length,
  ) {
    const lines = Math.ceil(digits.length / perRow) || 1;
    // The drawing is turned as a whole, so its short line must come first to be read last.
    const firstSlot = upsideDown ? lines * perRow - digits.length : 0;
    const groups = digits.map((segments, digit) => {
      const paths = segments.some(isInner) ? FOURTEEN_SEGMENT_PATHS : SEVEN_SEGMENT_PATHS;
      const shapes = segments.map((segment) => {
        const shape = svg("path", {
          d: paths[segment],
          class: "led1628-segment",
          "data-digit": digit,
          "data-segment": segment,
        });
        this.shapes.push({ target: { digit, segment }, shape });
        return shape;
      });
      const slot = firstSlot + digit;
      const place = `${(slot % perRow) * PITCH + 8} ${Math.floor(slot / perRow) * HEIGHT}`;
      return svg("g", { transform: `translate(${place}) skewX(-5)` }, ...shapes);
    });
    const [width, height] = [perRow * PITCH + 8, lines * HEIGHT];
    const style = `max-width: ${width * 1.1}px; min-height: ${lines * LEAST_LINE_PX}px; ${upsideDown ? "rotate: 180deg" : ""}`;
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
      shape.setAttribute("aria-label", segmentName(target, this.digits.length, this.upsideDown));
      shape.addEventListener("click", () => pick(target));
      shape.addEventListener("keydown", (event) => {
        const isArrow = ARROWS.includes(event.key);
        if (!isArrow && event.key !== "Enter" && event.key !== " ") return;
        // Node-RED's own handler would walk up from this shape, which a pick may take off the page.
        event.stopPropagation();
        event.preventDefault();
        if (isArrow) this.neighbourOf(index, event.key)?.focus();
        else pick(target);
      });
    }
  }

  /** Up and down step through the segments. Left and right go to the same segment of the next digit, or its first. */
  private neighbourOf(index: number, arrow: string): SVGElement | undefined {
    const step = arrow === "ArrowUp" || arrow === "ArrowLeft" ? -1 : 1;
    if (arrow === "ArrowUp" || arrow === "ArrowDown") return this.shapes[index + step]?.shape;
    const { digit, segment } = this.shapes[index]!.target;
    const next = this.shapes.filter(
      ({ target }) => target.digit === digit + (this.upsideDown ? -step : step),
    );
    return (next.find(({ target }) => target.segment === segment) ?? next[0])?.shape;
  }
}
