/** The config dialog's panel: presets, a custom wiring, its preview, import and export. */
import { blankRam, litLeds, setLeds } from "../../../../src/chip/leds";
import { isBlank, messageOf } from "../../../../src/input";
import { COLON, DP, NUMERALS } from "../../../../src/board/cells";
import { decodeFile, LARGEST_JSON_BYTES } from "../../../../src/board/json";
import { DEFAULT_PANEL, findPreset, type Panel } from "../../../../src/board/panel";
import { PRESETS } from "../../../../src/board/presets";
import { formatWiring, parseWiring } from "../../../../src/board/wiring";
import { panelOf } from "../device-panel";
import { byId, download, fill, html, t } from "../dom";
import { type Form, isEnvReference, problemOf } from "../form";
import { Keypad } from "../keypad";
import { PanelView } from "../panel-view";

const CUSTOM = "custom";

function previewOf(panel: Panel): HTMLElement[] {
  const ram = setLeds(
    blankRam(panel.chip),
    panel.indicators.flatMap(({ leds }) => leds),
  );
  panel.field.forEach((has, digit) =>
    panel.paint(ram, digit, NUMERALS[(digit + 1) % 10]! | (has & (DP | COLON))),
  );
  const view = new PanelView(panel);
  view.show(litLeds(panel.chip, { ram, grids: panel.grids, on: true, level: 0 }));
  return [view.element, new Keypad(panel.wiring.keys).element];
}

async function readWiringFile(file: File): Promise<string> {
  // UTF-16 takes two bytes a character.
  if (file.size > 2 * LARGEST_JSON_BYTES) throw new Error(t("panel.tooLarge"));
  const text = decodeFile(new Uint8Array(await file.arrayBuffer()));
  parseWiring(text);
  return text;
}

export function preparePanelSection(form: Form): void {
  const select = byId<HTMLSelectElement>("led1628-preset");
  const file = byId<HTMLInputElement>("led1628-import-file");
  const problem = byId("led1628-panel-problem");
  const source = (): string => (isBlank(form.value("panel")) ? DEFAULT_PANEL : String(form.value("panel")));
  const wiringText = (): string => {
    const preset = findPreset(source());
    return preset ? formatWiring(preset.wiring) : source();
  };
  // Looking through the presets must not cost the user a wiring that took minutes to map.
  let custom: string | undefined;

  fill(
    select,
    ...PRESETS.map(({ id, title }) => html("option", { value: id }, title)),
    html("option", { value: CUSTOM }, t("panel.custom")),
  );
  select.addEventListener("change", () =>
    form.set("panel", select.value === CUSTOM ? (custom ?? wiringText()) : select.value),
  );

  form.watch(["panel", "chip", "flip"], () => {
    const editing = document.activeElement === form.input("panel");
    const preset = editing ? undefined : findPreset(source());
    if (!preset) custom = source();
    select.value = preset?.id ?? CUSTOM;
    form.input("panel").hidden = preset !== undefined;
    const preview = fill(byId("led1628-preview"));
    const draw = (): unknown =>
      fill(
        preview,
        ...previewOf(panelOf({ chip: form.value("chip"), panel: source(), flip: form.value("flip") })),
      );
    fill(problem, ![source(), form.value("chip")].some(isEnvReference) && problemOf(draw));
    fill(
      byId("led1628-credit"),
      preset?.credit && t("panel.credit", { chip: preset.chip!, project: preset.credit }),
    );
  });

  byId("led1628-export").addEventListener("click", () => download("wiring.json", wiringText()));
  byId("led1628-import").addEventListener("click", () => file.click());
  file.addEventListener("change", () => {
    const chosen = file.files?.[0];
    if (!chosen) return;
    void readWiringFile(chosen)
      .then(
        (text) => form.set("panel", text),
        (error) => fill(problem, `${chosen.name}: ${messageOf(error)}`),
      )
      .finally(() => (file.value = ""));
  });
}
