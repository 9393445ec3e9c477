import { type Led, ledName, PULSE_WIDTHS } from "../src/chip/leds";
import { type ChipState, litLeds } from "../src/chip/ram";
import type { Panel } from "../src/board/panel";
import { type Digit, type Segment, SEGMENTS, segmentsLitBy } from "../src/board/digit";
import { range } from "../src/input";
import { DisplayDrawing } from "./display-drawing";
import { html } from "./dom";

const BRIGHTEST_WIDTH = PULSE_WIDTHS.length - 1;

/** A long row would be too small to read in the sidebar, so it wraps between modules. */
function digitsPerLine({ modules, wiring, digits }: Panel): number {
  const mostDigits = digits.length > 32 ? 16 : 12;
  const mostModules = Math.max(Math.floor(mostDigits / wiring.digits.length), 1);
  const lines = Math.ceil(modules / mostModules) || 1;
  return Math.ceil(modules / lines) * wiring.digits.length;
}

/** The segments to draw for a digit, each with the LEDs that light it. A middle bar is in halves only if it is wired so. */
function ledsBySegment(digit: Digit): Map<Segment, Led[]> {
  const leds = new Map<Segment, Led[]>();
  for (const wired of SEGMENTS.filter((segment) => digit[segment]))
    for (const segment of segmentsLitBy(digit, wired))
      leds.set(segment, [...(leds.get(segment) ?? []), ...digit[wired]!]);
  const unused: Segment[] = digit.g1 || digit.g2 ? ["g"] : ["g1", "g2"];
  for (const segment of unused) leds.delete(segment);
  return leds;
}

/** A panel's digits and indicators behind dark glass. */
export class PanelView {
  readonly element: HTMLElement;
  private readonly drawing: DisplayDrawing;
  private readonly digits: Map<Segment, Led[]>[];
  private readonly indicators: HTMLElement[];

  constructor(private readonly panel: Panel) {
    this.digits = panel.boardDigits.map(ledsBySegment);
    const segments = this.digits.map((digit) => [...digit.keys()]);
    this.drawing = new DisplayDrawing(segments, panel.flip, digitsPerLine(panel));
    this.indicators = panel.indicators.map(({ name }) => html("span", { class: "led1628-indicator" }, name));
    const perModule = panel.wiring.indicators.size;
    const indicatorLines = range(perModule && panel.modules).map((module) =>
      html(
        "div",
        { class: "led1628-indicators" },
        ...this.indicators.slice(module * perModule, (module + 1) * perModule),
      ),
    );
    this.element = html(
      "div",
      { class: "led1628-glass" },
      segments.length > 0 && this.drawing.element,
      ...indicatorLines,
    );
  }

  /** Shows what the chips light, given the state of each module in order. */
  showModules(states: readonly ChipState[]): void {
    const { panel } = this;
    const lit = states.flatMap((state, index) => panel.ledsInRow(litLeds(panel.chip, state), index + 1));
    this.show(lit, states[0]?.level);
  }

  /** `lit` numbers its grids along the whole row. */
  show(lit: readonly Led[], pulseWidth = BRIGHTEST_WIDTH): void {
    const names = new Set(lit.map(ledName));
    const shines = (leds: readonly Led[] = []): boolean => leds.some((led) => names.has(ledName(led)));
    this.drawing.mark("lit", ({ digit, segment }) => shines(this.digits[digit]!.get(segment)));
    this.panel.indicators.forEach(({ leds }, index) =>
      this.indicators[index]!.classList.toggle("lit", shines(leds)),
    );
    // The eye sees about the square root of the duty.
    const glow = Math.sqrt(PULSE_WIDTHS[pulseWidth]! / PULSE_WIDTHS[BRIGHTEST_WIDTH]!);
    this.element.style.setProperty("--led1628-glow", (0.2 + 0.8 * glow).toFixed(2));
  }
}
