import type { Panel } from "../../src/board/panel";
import { findRow, rowsOf } from "../../src/format/indicators";
import { fieldOf } from "../../src/format/write";
import { WRITE_SCHEMA } from "../../src/format/write-options";
import { readSettings, type SettingsOf } from "../../src/settings";
import { panelOfDevice } from "../../editor/device-panel";
import { byId, fill } from "../../editor/dom";
import { flowNode } from "../../editor/flow-node";
import { type Form, isEnvReference, problemOf } from "../../editor/form";
import { type Choice, keyChoices, offer } from "../../editor/pickers";
import { DISPLAY_WRITE_SCHEMA } from "./schema";

const t = (key: string): string => RED._(`@led1628/node-red/led1628-display-write:${key}`);

const indicatorChoices = (panel: Panel): Choice[] => [
  ...panel.indicators.map(({ name }): Choice => [name, `${t("place.icon")} ${name}`]),
  ...[...rowsOf(panel)]
    .filter(([stem]) => !panel.indicatorNamed(stem))
    .map(([stem, row]): Choice => [stem, `${t("place.row")} ${row[0]!.name} – ${row.at(-1)!.name}`]),
];

function prepare(form: Form): void {
  form.showDefault("property", DISPLAY_WRITE_SCHEMA.property.fallback);
  $(form.input("property")).typedInput({ types: ["msg"] });
  offer(form, "indicator", indicatorChoices);
  offer(form, "pageKey", keyChoices);
  form.watch(["format", "indicator", "pageMs"], () => {
    const kind = form.value("indicator") ? "icon" : String(form.value("format"));
    for (const row of document.querySelectorAll<HTMLElement>("#dialog-form [data-for]")) {
      const kinds = row.dataset.for!.split(" ");
      row.hidden = !kinds.includes(kind) && !(kinds.includes("digits") && kind !== "icon");
    }
    byId("led1628-page-key").hidden = !Number(form.value("pageMs")) && !form.value("pageKey");
  });
  form.watch(["device", "start", "width", "indicator"], () => {
    const panel = form.value("indicator") ? undefined : panelOfDevice(form.value("device"));
    const place = { start: form.value("start"), width: form.value("width") };
    const checkable = panel?.digits.length && !Object.values(place).some(isEnvReference);
    fill(
      byId("led1628-field-problem"),
      checkable ? problemOf(() => fieldOf(panel, readSettings(WRITE_SCHEMA, place))) : undefined,
    );
  });
}

function describe(settings: SettingsOf<typeof DISPLAY_WRITE_SCHEMA>): string {
  const { indicator, format, unit, property, start, width, duration, pageMs } = settings;
  if (indicator) return `${t("does.light")} ${indicator}`;
  const what =
    property !== "payload"
      ? property
      : unit && ["auto", "number"].includes(format)
        ? unit
        : t(`does.${format}`);
  const digits =
    width === 1 ? `[${start}]` : width ? `[${start}-${start + width - 1}]` : start > 1 && `[${start}…]`;
  const time = duration ? `${duration / 1000} s` : pageMs > 0 && t("does.page");
  return [t("does.show"), what, digits, time && `(${time})`].filter(Boolean).join(" ");
}

RED.nodes.registerType("led1628-display-write", {
  ...flowNode("display-write", {
    schema: DISPLAY_WRITE_SCHEMA,
    describe,
    needs: {
      indicator: (names, panel) => names && findRow(panel, names),
      pageKey: (name, panel) => name && panel.findKey(name),
    },
    prepare,
  }),
});
