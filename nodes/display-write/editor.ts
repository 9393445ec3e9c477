import { fieldOf } from "../../src/display/write";
import { type Format, WRITE_SCHEMA } from "../../src/display/write-options";
import { readSettings } from "../../src/settings";
import { panelOfDevice } from "../common/editor/device-panel";
import { byId, fill } from "../common/editor/dom";
import { flowNode } from "../common/editor/flow-node";
import { type Form, isEnvReference, problemOf } from "../common/editor/form";

function prepare(form: Form): void {
  form.watch(["format"], () => {
    for (const row of document.querySelectorAll<HTMLElement>("#dialog-form [data-formats]")) {
      row.hidden = !row.dataset.formats!.split(" ").includes(form.value("format") as Format);
    }
  });
  form.watch(["device", "start", "width"], () => {
    const panel = panelOfDevice(form.value("device"));
    const place = { start: form.value("start"), width: form.value("width") };
    const checkable = panel?.digits.length && !Object.values(place).some(isEnvReference);
    fill(
      byId("led1628-field-problem"),
      checkable ? problemOf(() => fieldOf(panel, readSettings(WRITE_SCHEMA, place))) : undefined,
    );
  });
}

RED.nodes.registerType("led1628-display-write", { ...flowNode("display-write", WRITE_SCHEMA, prepare) });
