/** The device dialog's panel: the list of presets, a custom wiring, and its export. */
import { DEFAULT_PANEL, findPreset, type Panel } from "../../src/board/panel";
import { PRESETS } from "../../src/board/presets";
import { formatWiring } from "../../src/board/wiring";
import { isBlank } from "../../src/input";
import { panelOf } from "../device-panel";
import { button, byId, download, fill, html, t } from "../dom";
import type { Form } from "../form";
import { isEnvReference, problemOf } from "../validators";
import { buttonRow } from "../wizard/controls";
import { connectionOf } from "./pin-checks";
import { presetTitle } from "./preset-title";
import type { WiringEditor } from "./wiring-editor";
import { chipOfFile, prepareImport, type ReplaceWiring } from "./wiring-import";

const CUSTOM = "custom";

/** A preset to go on with: one made for this chip, or else the plainest. */
const presetFor = (chip: unknown): string =>
  PRESETS.find((preset) => preset.chip === chip)?.id ?? DEFAULT_PANEL;

/** Says why the panel is wrong, and offers the chip that it was made for, or a preset that fits this one. */
function showProblem(form: Form, source: string, problem: string | undefined): void {
  const [chosen, preset] = [form.value("chip"), findPreset(source)];
  const chip = preset?.chip ?? chipOfFile(source);
  const other = presetFor(chosen);
  const offers = [
    chip && chip !== chosen && button(t("panel.setChip", { chip }), () => form.set("chip", chip)),
    preset &&
      preset.id !== other &&
      button(t("panel.usePreset", { title: presetTitle(other) }), () => form.set("panel", other)),
  ];
  fill(byId("led1628-panel-problem"), problem, problem && buttonRow(...offers));
}

export function preparePanelSection(form: Form, editor: WiringEditor): ReplaceWiring {
  const select = byId<HTMLSelectElement>("led1628-preset");
  /** A preset's id, JSON or a vfd.conf. */
  const source = (): string => (isBlank(form.value("panel")) ? DEFAULT_PANEL : String(form.value("panel")));
  /** One module's panel, while the settings make one. */
  let panel: Panel | undefined;
  const wiringText = (): string => {
    const preset = findPreset(source());
    return preset ? formatWiring((panel ?? preset).wiring) : source();
  };
  const { custom } = editor;

  fill(byId("led1628-wiring-editor"), editor.element);
  fill(
    select,
    ...PRESETS.map(({ id }) => html("option", { value: id }, presetTitle(id))),
    html("option", { value: CUSTOM }, t("panel.custom")),
  );
  select.addEventListener("change", () =>
    form.set("panel", select.value === CUSTOM ? (custom.text ?? wiringText()) : select.value),
  );

  form.watch(["panel", "chip", "flip", "modules"], () => {
    const typing = document.activeElement === form.input("panel");
    const preset = typing ? undefined : findPreset(source());
    if (!preset) custom.text = source();
    select.value = preset?.id ?? CUSTOM;
    form.input("panel").hidden = preset !== undefined;
    panel = undefined;
    const settings = { chip: form.value("chip"), panel: source(), flip: form.value("flip") };
    const load = (): void => {
      // The preview edits one module, but the whole row must not have too many digits.
      panel = panelOf(settings);
      panelOf({ ...settings, modules: connectionOf({ modules: form.value("modules") }).modules });
    };
    showProblem(form, source(), Object.values(settings).some(isEnvReference) ? undefined : problemOf(load));
    editor.setPanel(panel);
    fill(
      byId("led1628-credit"),
      preset?.credit && t("panel.credit", { chip: preset.chip!, project: preset.credit }),
    );
  });

  byId("led1628-export").addEventListener("click", () =>
    download("wiring.json", panel && chipOfFile(source()) ? formatWiring(panel.wiring) : wiringText()),
  );
  return prepareImport(form, custom);
}
