import { CHIP_SETTING } from "../../src/chip/variants";
import { DEVICE_SCHEMA } from "../../src/device/settings";
import { PIN_ROLES } from "../../src/gpio/pin-names";
import { formatWiring } from "../../src/board/wiring";
import { panelOf } from "../common/editor/device-panel";
import { listChips, prepareVoltageWarning } from "../common/editor/dialog/chip-section";
import { preparePanelSection } from "../common/editor/dialog/panel-section";
import { checkPin, preparePinSection } from "../common/editor/dialog/pin-section";
import { byId } from "../common/editor/dom";
import { Form, isEnvReference, propertiesOf, validator } from "../common/editor/form";
import { SidebarTab } from "../common/editor/sidebar/tab";
import { openWizard } from "../common/editor/wizard/launcher";
import "../common/editor/panel.css";
import "../common/editor/sidebar/sidebar.css";
import "../common/editor/dialog/dialog.css";

let form: Form | undefined;
let closeWizard: (() => void) | undefined;
let sidebar: SidebarTab | undefined;

/** One property's validity depends on others, which live in the dialog while it is open. */
function settingsOf(node: EditorNode): Record<string, unknown> {
  const open = form?.node === node ? form : undefined;
  return open ? Object.fromEntries(Object.keys(DEVICE_SCHEMA).map((name) => [name, open.value(name)])) : node;
}

function closeDialog(): void {
  closeWizard?.();
  form = closeWizard = undefined;
}

function checkPanel(panel: unknown, node: EditorNode): void {
  const { chip } = settingsOf(node);
  if (!isEnvReference(chip)) panelOf({ chip, panel });
}

RED.nodes.registerType("led1628-device", {
  category: "config",
  defaults: {
    ...propertiesOf(DEVICE_SCHEMA),
    panel: { value: DEVICE_SCHEMA.panel.fallback, validate: validator(checkPanel) },
    ...Object.fromEntries(
      PIN_ROLES.map((role) => [
        role,
        {
          value: "",
          validate: validator((pin, node) => checkPin(node.id, { ...settingsOf(node), [role]: pin }, role)),
        },
      ]),
    ),
  },
  label() {
    return this.name || (typeof this.chip === "string" && this.chip) || CHIP_SETTING.fallback;
  },
  oneditprepare() {
    listChips();
    const opened = (form = new Form(this, DEVICE_SCHEMA, "node-config-input"));
    prepareVoltageWarning(opened);
    preparePanelSection(opened);
    preparePinSection(opened, () => settingsOf(this));
    const map = byId<HTMLButtonElement>("led1628-map");
    map.disabled = !RED.user.hasPermission("flows.write");
    map.addEventListener(
      "click",
      () => (closeWizard = openWizard(opened, (wiring) => opened.set("panel", formatWiring(wiring)))),
    );
  },
  oneditsave() {
    form?.save();
    closeDialog();
  },
  oneditcancel: closeDialog,
  oneditdelete: closeDialog,
  onpaletteadd: () => (sidebar = new SidebarTab()),
  onpaletteremove: () => sidebar?.remove(),
});
