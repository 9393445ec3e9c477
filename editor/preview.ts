/** The device's own panel in a dialog, drawn by the runtime's code as the settings change. */
import { isSet } from "../src/chip/leds";
import type { Canvas, Write } from "../src/format/write";
import { messageOf } from "../src/input";
import { Screen } from "../src/screen/screen";
import { canvasOfDevice } from "./device-panel";
import { fill, html, t } from "./dom";
import { addSampleField } from "./fields/sample";
import type { Form } from "./form";
import { PanelView } from "./panel-view";
import { isEnvReference, withLabels } from "./validators";

export interface Scene {
  /** What the node shows, this long after the last change in the dialog. Throws the reason if it shows nothing. */
  readonly draw: (canvas: Canvas, elapsedMs: number) => Write;
  /** How long a picture in which nothing moves stands, before `draw` is called again. */
  readonly redrawMs: number;
  /** Gives the preview a field for the value that `sampleOr` reads. */
  readonly takesSample?: true;
  /** A remark under the panel, unless there is a warning. */
  readonly remark?: (canvas: Canvas) => string | undefined;
  /** What the user may not expect of this write, if it has no error. */
  readonly warning?: (write: Write, canvas: Canvas) => string | undefined;
}

const nowMs = (): number => Math.floor(performance.now());

/** Plays the scene at the foot of the form, from its start after each change, until the dialog closes. */
export function showPreview(form: Form, { draw, redrawMs, takesSample, remark, warning }: Scene): void {
  const [glass, note] = [html("div"), html("div", { role: "status" })];
  const live = html("div", { id: "led1628-live", class: "led1628-live" }, glass, note);
  form.element.append(live);
  if (takesSample) addSampleField(live);
  form.keepFocusAbove(live);
  // What More unfolds would lie behind the preview.
  const more = document.querySelector(".led1628-form summary");
  more?.addEventListener("click", () =>
    setTimeout(() => more.parentElement!.scrollIntoView({ block: "nearest" })),
  );
  let timer: ReturnType<typeof setTimeout> | undefined;

  function say(text = "", isProblem = false): void {
    note.className = isProblem ? "led1628-error" : "led1628-note";
    // Other names of options, such as "unit", are also plain words of these sentences.
    const names = Object.keys(form.schema).filter((name) => /[A-Z]/.test(name));
    const shown = withLabels(text, text.startsWith("start ") ? ["start", "width"] : names, form.t);
    if (note.textContent !== shown) note.textContent = shown;
  }

  function screenAt(canvas: Canvas, elapsedMs: number): Screen {
    const screen = new Screen(canvas);
    try {
      const write = draw(canvas, elapsedMs);
      screen.write(write, form.node.id, nowMs());
      const problem = write.error ?? write.warning ?? write.advice ?? warning?.(write, canvas);
      say(problem ?? remark?.(canvas), problem !== undefined);
    } catch (error) {
      say(messageOf(error), true);
    }
    return screen;
  }

  function play(canvas: Canvas): void {
    const { boardDigits, indicators } = canvas.panel;
    const leds = [
      ...boardDigits.flatMap((digit) => Object.values(digit)),
      ...indicators.map((icon) => icon.leds),
    ].flat();
    const view = new PanelView(canvas.panel);
    const startedAt = nowMs();
    fill(glass, view.element);
    const paint = (running?: Screen): void => {
      if (form.closed) return;
      const screen = running ?? screenAt(canvas, nowMs() - startedAt);
      const { picture, changesAt } = screen.paint(nowMs());
      view.show(leds.filter((led) => isSet(picture, led)));
      timer =
        changesAt < Infinity
          ? setTimeout(paint, changesAt - nowMs(), screen)
          : setTimeout(() => paint(), redrawMs);
    };
    paint();
  }

  form.onChange(() => {
    clearTimeout(timer);
    const device = form.edited("device");
    const canvas = canvasOfDevice(device);
    if (canvas) return play(canvas);
    fill(glass);
    say(t(isEnvReference(device) ? "preview.variable" : "preview.noDevice"));
  });
}
