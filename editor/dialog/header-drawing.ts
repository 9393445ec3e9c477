/** A Pi's 40-pin header. Each box holds its BCM number, which the fields take; its header number stands beside it. */
import { HEADER_PINS } from "../../src/gpio/pin-names";
import { range } from "../../src/input";
import { html, t } from "../dom";

const SUPPLIES = [
  { name: "3V3", className: "three", positions: [1, 17] },
  { name: "5V", className: "five", positions: [2, 4] },
  { name: "GND", className: "ground", positions: [6, 9, 14, 20, 25, 30, 34, 39] },
];

/** A pin that the device uses. */
export interface UsedPin {
  readonly bcm: number;
  /** The wire on it, such as "STB". */
  readonly name: string;
  readonly faulty?: boolean;
}

type PickPin = (bcm: number) => void;

function pinBox(position: number, usedPins: readonly UsedPin[], pick?: PickPin): HTMLElement {
  const attributes = { "data-position": position };
  const supply = SUPPLIES.find(({ positions }) => positions.includes(position));
  if (supply) return html("b", { ...attributes, class: `supply ${supply.className}` }, supply.name);

  const bcm = HEADER_PINS.indexOf(position);
  const used = usedPins.find((pin) => pin.bcm === bcm);
  const title = `${used ? `${used.name}: ` : ""}${t("pins.both", { bcm, header: position })}`;
  const box = html("b", { ...attributes, title }, String(bcm));
  if (used) {
    box.className = used.faulty ? "clash" : "chosen";
  } else if (pick) {
    box.className = "pickable";
    box.addEventListener("mousedown", (event) => {
      // The field that has the focus gets the pin, so it must keep the focus.
      event.preventDefault();
      pick(bcm);
    });
  }
  return box;
}

/** The header in two halves, which a narrow dialog stacks. With `pick`, a click on a free pin gives its BCM number. */
export function headerDrawing(usedPins: readonly UsedPin[], pick?: PickPin): HTMLElement[] {
  const caption = (key: string, tag: "span" | "strong"): HTMLElement =>
    html(tag, { class: "caption" }, t(key));
  // Even pins are the upper row, as on a board with its header along the top.
  const column = (odd: number): HTMLElement[] => [
    html("span", {}, String(odd + 1)),
    pinBox(odd + 1, usedPins, pick),
    pinBox(odd, usedPins, pick),
    html("span", {}, String(odd)),
  ];
  return [1, 21].map((first) =>
    html(
      "div",
      {},
      caption("pins.header", "span"),
      caption("pins.bcm", "strong"),
      caption("pins.header", "span"),
      ...range(10).flatMap((index) => column(first + 2 * index)),
    ),
  );
}
