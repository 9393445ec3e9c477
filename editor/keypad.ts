import { type Key, keyId } from "../src/chip/keys";
import { RENEW_MS } from "../src/admin/api";
import { html } from "./dom";
import { sleep } from "./request";

export type PressKey = (body: { key: string; down: boolean; lease: true }) => Promise<unknown>;

// A tap on a touch screen can be shorter than the poll and the debounce.
const SHORTEST_PRESS_MS = 80;

/** Makes a button hold a key for as long as a pointer, Space or Enter holds it. */
function holdOn(element: HTMLButtonElement, key: string, press: PressKey): void {
  let queue: Promise<unknown> = Promise.resolve();
  let renewal: number | undefined;
  // In order, so that a release never overtakes its press. If one is lost, the lease lets the key go.
  const send = (down: boolean, thenWaitMs: number): void => {
    queue = queue
      .then(() => press({ key, down, lease: true }))
      .then(
        () => sleep(thenWaitMs),
        () => {},
      );
  };
  const release = (): void => {
    if (renewal === undefined) return;
    clearInterval(renewal);
    renewal = undefined;
    send(false, SHORTEST_PRESS_MS / 2);
  };
  const hold = (): void => {
    if (renewal !== undefined) return;
    renewal = setInterval(() => (element.isConnected ? send(true, 0) : release()), RENEW_MS);
    send(true, SHORTEST_PRESS_MS);
  };
  const onKey = (action: () => void) => (event: KeyboardEvent) => {
    if (event.key !== " " && event.key !== "Enter") return;
    event.preventDefault();
    event.stopPropagation();
    action();
  };

  element.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    element.setPointerCapture(event.pointerId);
    hold();
  });
  for (const ending of ["pointerup", "pointercancel", "blur"]) element.addEventListener(ending, release);
  element.addEventListener("keydown", onKey(hold));
  element.addEventListener("keyup", onKey(release));
  element.addEventListener("contextmenu", (event) => event.preventDefault());
  // A screen reader activates a button with a click alone.
  element.addEventListener("click", (event) => {
    if (event.detail !== 0) return;
    hold();
    release();
  });
}

export class Keypad {
  readonly element: HTMLElement;
  private readonly buttons: HTMLButtonElement[];

  /** Each module's keys start a new line. Without `press`, the keys only show their state. */
  constructor(keys: Iterable<readonly [name: string, key: Key]>, press?: PressKey) {
    const lines = new Map<number | undefined, HTMLElement>();
    this.buttons = [...keys].map(([name, key]) => {
      const id = keyId(key);
      const element = html(
        "button",
        { type: "button", class: "led1628-key", title: id, "data-key": id, disabled: !press },
        name,
      );
      if (press) holdOn(element, id, press);
      const [, , module] = key;
      if (!lines.has(module)) lines.set(module, html("div", { class: "led1628-keys" }));
      lines.get(module)!.append(element);
      return element;
    });
    this.element = html("div", { class: lines.size > 1 && "led1628-keys-of-modules" }, ...lines.values());
  }

  show(keysDown: readonly string[]): void {
    for (const element of this.buttons)
      element.setAttribute("aria-pressed", String(keysDown.includes(element.dataset.key!)));
  }
}
