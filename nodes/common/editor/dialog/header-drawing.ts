/** A Pi's 40-pin header. */
import { HEADER_PINS } from "../../../../src/gpio/pin-names";
import { range } from "../../../../src/input";
import { html } from "../dom";

const SUPPLY_PINS: Record<string, number[]> = {
  "3.3 V": [1, 17],
  "5 V": [2, 4],
  GND: [6, 9, 14, 20, 25, 30, 34, 39],
};

export interface Mark {
  readonly bcm: number | undefined;
  readonly name: string;
  readonly faulty?: boolean;
}

export function headerDrawing(marks: readonly Mark[]): HTMLElement[] {
  return range(40, 1).map((position) => {
    const bcm = HEADER_PINS.indexOf(position);
    const mark = marks.find((candidate) => candidate.bcm === bcm);
    const supply = Object.keys(SUPPLY_PINS).find((name) => SUPPLY_PINS[name]!.includes(position));
    const look = mark ? (mark.faulty ? "clash" : "chosen") : supply ? "supply" : "";
    // Odd pins are the inner row, as on a board with its header along the top.
    const style = `grid-area: ${(position % 2) + 1} / ${Math.ceil(position / 2)}`;
    return html(
      "span",
      { class: look, style, title: `${position}: ${supply ?? `BCM ${bcm}`} ${mark?.name ?? ""}` },
      String(position),
    );
  });
}
