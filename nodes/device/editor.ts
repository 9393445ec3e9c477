import { CHIP_SETTING } from "../../src/chip/variants";
import { CONNECTION_SCHEMA } from "../../src/device/connection";
import { DEVICE_SCHEMA } from "../../src/schemas/device";
import { PIN_ROLES } from "../../src/gpio/pin-names";
import { readSetting, type Schema } from "../../src/settings";
import { panelOf } from "../../editor/device-panel";
import { prepareChipAdvice, prepareModuleOffer } from "../../editor/dialog/chip-section";
import { preparePanelSection } from "../../editor/dialog/panel-section";
import { checkFitsChip, checkPin, checkSpidev, connectionOf } from "../../editor/dialog/pin-checks";
import { preparePinSection } from "../../editor/dialog/pin-section";
import { WiringEditor } from "../../editor/dialog/wiring-editor";
import type { ReplaceWiring } from "../../editor/dialog/wiring-import";
import { connectionIn } from "../../editor/dialog/connection";
import { byId, fill, html, stringsOf, t, type Translate } from "../../editor/dom";
import { Form } from "../../editor/form";
import { isReadable, problemOf, defaultsOf, withLabels } from "../../editor/validators";
import { PanelTest, type Remedy } from "../../editor/panel-test";
import { SidebarTab } from "../../editor/sidebar/tab";
import { openWizard } from "../../editor/wizard/launcher";
import "../../editor/panel.css";
import "../../editor/sidebar/sidebar.css";
import "../../editor/form.css";
import "../../editor/dialog/dialog.css";
import "../../editor/wizard/wizard.css";

let form: Form | undefined;
let closeWizard: (() => void) | undefined;
let wiringEditor: WiringEditor | undefined;
let test: PanelTest | undefined;
/** What Test my panel found in the sidebar, until the dialog has opened and filled it in. */
let offered: Remedy | undefined;
let sidebar: SidebarTab | undefined;

/** A device's properties for its validators: as edited while its dialog is open, and otherwise as stored. */
function settingsOf(node: EditorNode): Record<string, unknown> {
  const open = form;
  if (open?.node !== node) return node;
  return Object.fromEntries(Object.keys(DEVICE_SCHEMA).map((name) => [name, open.edited(name)]));
}

/** The test, the wiring editor and the wizard each need the panel to themselves. */
function freePanel(): void {
  test?.stop();
  wiringEditor?.release();
}

function closeDialog(): void {
  closeWizard?.();
  freePanel();
  form = undefined;
  closeWizard = undefined;
  test = undefined;
  wiringEditor = undefined;
}

function applyRemedy(opened: Form, remedy: Remedy): void {
  for (const [name, value] of Object.entries(remedy)) opened.set(name, value);
}

function prepareTest(opened: Form): PanelTest {
  const panelTest = new PanelTest(() => {
    wiringEditor?.release();
    const { chip, modules } = connectionOf(settingsOf(opened.node));
    const chosen = { chip, modules, panel: opened.value("panel"), flip: opened.value("flip") };
    // The wires can be tested while the wiring is still wrong.
    const panel = panelOf(problemOf(() => panelOf(chosen)) ? { chip, modules } : chosen);
    return {
      id: opened.node.id,
      settings: connectionIn(opened),
      panel,
      useRemedy: (remedy) => {
        applyRemedy(opened, remedy);
        panelTest.button.click();
      },
    };
  });
  byId("led1628-map").before(panelTest.button);
  const result = fill(byId("led1628-test-result"), panelTest.element);
  panelTest.button.addEventListener("click", () => {
    result.hidden = false;
    // The button stays in view at the dialog's lower edge, and the result would then appear out of sight.
    result.scrollIntoView({ block: "center" });
  });
  // "The chip answered" must not stand beside wires that were not tested.
  opened.watch(Object.keys(CONNECTION_SCHEMA), () => {
    panelTest.stop();
    result.hidden = true;
  });
  return panelTest;
}

function prepareWizard(opened: Form, replaceWiring: ReplaceWiring): void {
  const map = byId<HTMLButtonElement>("led1628-map");
  map.disabled = !RED.user.hasPermission("flows.write");
  map.addEventListener("click", () => {
    freePanel();
    closeWizard = openWizard(opened, replaceWiring, () => {
      test?.button.focus();
      test?.button.click();
    });
  });
  // The wizard disables Update, and dialog.css shows this note for as long.
  byId("node-config-dialog-cancel").before(
    html("span", { id: "led1628-update-note", class: "led1628-note" }, t("panel.updateWaits")),
  );
}

/** The browser's own zone comes first, as the likeliest. */
function listTimeZones(opened: Form): void {
  const zones = new Set([
    Intl.DateTimeFormat().resolvedOptions().timeZone,
    ...Intl.supportedValuesOf("timeZone"),
  ]);
  fill(byId("led1628-zones"), ...[...zones].map((value) => html("option", { value })));
  opened.input("timeZone").setAttribute("list", "led1628-zones");
}

function editWithRemedy(id: string, remedy: Remedy): void {
  offered = remedy;
  RED.editor.editConfig("", "led1628-device", id);
}

function checkPanel(settings: Record<string, unknown>): void {
  const { chip, panel } = settings;
  if (isReadable(DEVICE_SCHEMA, "chip", chip))
    panelOf({ chip, panel, modules: connectionOf(settings).modules });
}

/** The pins' errors say "pin" themselves. */
const labelInErrors: Translate = (key) =>
  /^label\.(stb|clk|dio)$/.exec(key)?.[1]!.toUpperCase() ?? stringsOf("led1628-device")(key);

function checkProperty(name: string, value: unknown, node: EditorNode): void {
  const role = PIN_ROLES.find((one) => one === name);
  const settings = (): Record<string, unknown> => ({ ...settingsOf(node), [name]: value });
  if (name === "panel") return checkPanel(settings());
  const problem = problemOf(() => {
    if (role) checkPin(node.id, settings(), role);
    else if (name === "spidev") checkSpidev(node.id, settings());
    else readSetting((DEVICE_SCHEMA as Schema)[name]!, value, name);
    if (name === "modules" || name === "backend") checkFitsChip(settings(), name);
  });
  if (problem) throw new Error(withLabels(problem, [name, "modules", ...PIN_ROLES], labelInErrors));
}

RED.nodes.registerType("led1628-device", {
  category: "config",
  defaults: defaultsOf(DEVICE_SCHEMA, checkProperty),
  label() {
    return this.name || (typeof this.chip === "string" && this.chip) || CHIP_SETTING.fallback;
  },
  oneditprepare() {
    const opened = new Form(this, DEVICE_SCHEMA, "node-config-input");
    form = opened;
    listTimeZones(opened);
    prepareChipAdvice(opened);
    prepareModuleOffer(opened);
    wiringEditor = new WiringEditor(opened, () => test?.stop());
    const replaceWiring = preparePanelSection(opened, wiringEditor);
    preparePinSection(opened, () => settingsOf(this));
    test = prepareTest(opened);
    if (offered) applyRemedy(opened, offered);
    offered = undefined;
    prepareWizard(opened, replaceWiring);
  },
  oneditsave() {
    form?.save();
    closeDialog();
  },
  oneditcancel: closeDialog,
  oneditdelete: closeDialog,
  onpaletteadd() {
    sidebar = new SidebarTab(editWithRemedy);
  },
  onpaletteremove() {
    sidebar?.remove();
  },
});
