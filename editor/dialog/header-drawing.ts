/** A Pi's 40-pin header. */
import { HEADER_PINS } from "../../src/gpio/pin-names";
import { range } from "../../src/input";
import { html } from "../dom";

const SUPPLIES = [
  { name: "3.3 V", look: "three", positions: [1, 17] },
  { name: "5 V", look: "five", positions: [2, 4] },
  { name: "GND", look: "ground", positions: [6, 9, 14, 20, 25, 30, 34, 39] },
];

export interface Mark {
  readonly bcm: number | undefined;
  readonly name: string;
  readonly faulty?: boolean;
}

/** With `pick`, a click on a GPIO pin gives its BCM number. */
export function headerDrawing(marks: readonly Mark[], pick?: (bcm: number) => void): HTMLElement[] {
  const pins = range(40, 1).map((position) => {
    const bcm = HEADER_PINS.indexOf(position);
    const mark = marks.find((candidate) => candidate.bcm === bcm);
    const supply = SUPPLIES.find(({ positions }) => positions.includes(position));
    const look = mark ? (mark.faulty ? "clash" : "chosen") : (supply?.look ?? (pick && "pickable"));
    // Odd pins are the inner row, as on a board with its header along the top.
    const style = `grid-area: ${(position % 2) + 1} / ${Math.ceil(position / 2)}`;
    const title = `${position}: ${supply?.name ?? `BCM ${bcm}`} ${mark?.name ?? ""}`;
    const pin = html("span", { class: look, style, title, "data-position": position }, String(position));
    if (pick && !supply && !mark)
      pin.addEventListener("mousedown", (event) => {
        // The focus tells which field is next.
        event.preventDefault();
        pick(bcm);
      });
    return pin;
  });
  return [...pins, html("div", {}, ...SUPPLIES.map(({ name, look }) => html("span", { class: look }, name)))];
}
