/** The config dialog's panel: presets, a custom wiring, import and export. */
import { decodeFile, LARGEST_JSON_BYTES } from "../../src/board/json";
import { DEFAULT_PANEL, findPreset, type Panel } from "../../src/board/panel";
import { PRESETS } from "../../src/board/presets";
import { chipOfVfdConf } from "../../src/board/vfd-conf";
import { formatWiring, parseWiring } from "../../src/board/wiring";
import { isBlank, messageOf } from "../../src/input";
import { panelOf } from "../device-panel";
import { button, byId, download, fill, html, t } from "../dom";
import { type Form, isEnvReference, problemOf } from "../form";
import { ImportNotice, type PanelChoice } from "./import-notice";
import { connectionOf } from "./pin-checks";
import { presetTitle } from "./preset-title";
import type { WiringEditor } from "./wiring-editor";

const CUSTOM = "custom";

async function readWiringFile(file: File): Promise<string> {
  // UTF-16 takes two bytes a character.
  if (file.size > 2 * LARGEST_JSON_BYTES) throw new Error(t("panel.tooLarge"));
  const text = decodeFile(new Uint8Array(await file.arrayBuffer()));
  parseWiring(text);
  return text;
}

/** The chip that a preset or a vfd.conf was made for. */
function chipOf(source: string): string | undefined {
  try {
    return findPreset(source)?.chip ?? chipOfVfdConf(source);
  } catch {
    return undefined;
  }
}

export function preparePanelSection(form: Form, editor: WiringEditor): void {
  const select = byId<HTMLSelectElement>("led1628-preset");
  const file = byId<HTMLInputElement>("led1628-import-file");
  const problem = byId("led1628-panel-problem");
  const source = (): string => (isBlank(form.value("panel")) ? DEFAULT_PANEL : String(form.value("panel")));
  let panel: Panel | undefined;
  const wiringText = (): string => {
    const preset = findPreset(source());
    return preset ? formatWiring((panel ?? preset).wiring) : source();
  };
  // Looking through the presets must not cost the user a wiring that took minutes to map.
  let custom: string | undefined;
  const choice = (): PanelChoice => ({
    chip: String(form.value("chip")),
    panel: String(form.value("panel")),
    custom,
  });
  const notice = new ImportNotice(byId("led1628-import-notice"), (before) => {
    custom = before.custom;
    form.set("panel", before.panel);
    form.set("chip", before.chip);
    byId("led1628-import").focus();
  });
  /** Follows a new wiring with its chip, if it names one, and says what has changed since `before`. */
  const finishImport = (before: PanelChoice): void => {
    const chip = chipOf(source()) ?? before.chip;
    if (chip !== before.chip || choice().panel !== before.panel) notice.add(before, { ...choice(), chip });
    form.set("chip", chip);
    byId("led1628-import-notice").scrollIntoView({ block: "nearest" });
  };

  fill(byId("led1628-wiring-editor"), editor.element);
  fill(
    select,
    ...PRESETS.map(({ id }) => html("option", { value: id }, presetTitle(id))),
    html("option", { value: CUSTOM }, t("panel.custom")),
  );
  select.addEventListener("change", () =>
    form.set("panel", select.value === CUSTOM ? (custom ?? wiringText()) : select.value),
  );
  // A pasted vfd.conf is an import too. Further typing in it leaves the chip to the user.
  let beforeTyping = choice();
  form.input("panel").addEventListener("beforeinput", () => (beforeTyping = choice()));
  form.input("panel").addEventListener("input", () => {
    const chip = !findPreset(source()) && chipOf(source());
    if (chip && chip !== chipOf(beforeTyping.panel)) finishImport(beforeTyping);
  });

  form.watch(["panel", "chip", "flip", "modules"], () => {
    const editing = document.activeElement === form.input("panel");
    const preset = editing ? undefined : findPreset(source());
    if (!preset) custom = source();
    select.value = preset?.id ?? CUSTOM;
    form.input("panel").hidden = preset !== undefined;
    panel = undefined;
    const load = (): void => {
      const settings = { chip: form.value("chip"), panel: source(), flip: form.value("flip") };
      // The preview edits one module, but the whole row must not have too many digits.
      panel = panelOf(settings);
      panelOf({ ...settings, modules: connectionOf({ modules: form.value("modules") }).modules });
    };
    const cause = ![source(), form.value("chip")].some(isEnvReference) && problemOf(load);
    const chip = cause ? chipOf(source()) : undefined;
    const offer =
      chip !== undefined &&
      chip !== form.value("chip") &&
      button(t("panel.setChip", { chip }), () => form.set("chip", chip));
    fill(problem, cause, offer && html("div", {}, offer));
    editor.setPanel(panel);
    notice.show(choice(), panel);
    fill(
      byId("led1628-credit"),
      preset?.credit && t("panel.credit", { chip: preset.chip!, project: preset.credit }),
    );
  });

  byId("led1628-export").addEventListener("click", () => {
    const isConf = panel && !findPreset(source()) && chipOf(source());
    download("wiring.json", isConf ? formatWiring(panel!.wiring) : wiringText());
  });
  byId("led1628-import").addEventListener("click", () => file.click());
  file.addEventListener("change", () => {
    const chosen = file.files?.[0];
    if (!chosen) return;
    void readWiringFile(chosen)
      .then(
        (text) => {
          const before = choice();
          form.set("panel", text);
          finishImport(before);
        },
        (error) => fill(problem, `${chosen.name}: ${messageOf(error)}`),
      )
      .finally(() => (file.value = ""));
  });
}
