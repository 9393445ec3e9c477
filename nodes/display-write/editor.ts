import type { Panel } from "../../src/board/panel";
import { findRow, rowsOf } from "../../src/format/indicators";
import { type Canvas, prepareWrite, type Write } from "../../src/format/write";
import type { Format } from "../../src/format/write-options";
import type { Setting, SettingsOf } from "../../src/settings";
import { FIELD_FITS_PANEL } from "../../editor/device-panel";
import { flowNode, type Translate } from "../../editor/flow-node";
import { type Form, readableSettings } from "../../editor/form";
import { type Choice, keyChoices, offer } from "../../editor/pickers";
import { sampleOr, showPreview } from "../../editor/preview";
import { prepareWhen } from "../../editor/fields/when";
import { DISPLAY_WRITE_SCHEMA } from "./schema";

const property: Setting<string> = {
  ...DISPLAY_WRITE_SCHEMA.property,
  parse(value, name) {
    const path = DISPLAY_WRITE_SCHEMA.property.parse(value, name);
    RED.utils.normalisePropertyExpression(path);
    return path;
  },
};
const schema = { ...DISPLAY_WRITE_SCHEMA, property };
type Settings = SettingsOf<typeof schema>;

const EXAMPLES: Record<Format, string> = {
  auto: "21.5",
  text: "HELLO",
  number: "21.5",
  hex: "255",
  time: "19:05",
  duration: "90",
  bar: "60",
  segments: "[1, 64, 8]",
};

const indicatorChoices = (panel: Panel, t: Translate): Choice[] => [
  ...panel.indicators.map(({ name }): Choice => [name, `${t("place.icon")} ${name}`]),
  ...[...rowsOf(panel)]
    .filter(([stem]) => !panel.indicatorNamed(stem))
    .map(([stem, row]): Choice => [stem, `${t("place.row")} ${row[0]!.name} – ${row.at(-1)!.name}`]),
];

/** A sample may be the value itself, or a whole payload from which Property picks it. */
function valueIn(sample: unknown, property: string): unknown {
  if (typeof sample !== "object" || !/^payload[.[]/.test(property)) return sample;
  const value = RED.utils.getMessageProperty({ payload: sample }, property);
  if (value === undefined) throw new Error(`The message has no ${property}`);
  return value;
}

function drawSample(settings: Settings, canvas: Canvas): Write {
  const { indicator, format, property } = settings;
  const example = !indicator
    ? EXAMPLES[format]
    : findRow(canvas.panel, indicator).length > 1
      ? EXAMPLES.bar
      : "on";
  const write = prepareWrite(valueIn(sampleOr(example), property), settings, canvas);
  // A page with no other page would never give way, nor show its label. An overlay looks like one turn.
  const { duration, pageMs } = write.options;
  return { ...write, options: { ...write.options, duration: duration || pageMs, staleMs: 0 } };
}

function prepare(form: Form, t: Translate): void {
  const settings = (): Settings => readableSettings(schema, (name) => form.edited(name));
  form.showDefault("property", property.fallback);
  $(form.input("property")).typedInput({ types: ["msg"] });
  offer(form, "indicator", (panel) => indicatorChoices(panel, t));
  offer(form, "pageKey", keyChoices);
  const when = prepareWhen(form);
  form.onChange(() =>
    form.showRowsFor(when.value, ...(form.value("indicator") ? ["icon"] : ["digits", settings().format])),
  );
  showPreview(form, {
    draw: (canvas) => drawSample(settings(), canvas),
    redrawMs: 1000,
    remark: () => (when.value === "stays" ? undefined : t(`remark.${when.value}`)),
  });
}

function describe(settings: Settings, t: Translate): string {
  const { indicator, format, unit, label, property, start, width, duration, pageMs } = settings;
  if (indicator) return `${t("does.light")} ${indicator}`;
  const hasUnit = unit && ["auto", "number"].includes(format);
  const what = label || (property !== "payload" ? property : hasUnit ? unit : t(`does.${format}`));
  const digits =
    width === 1 ? `[${start}]` : width ? `[${start}-${start + width - 1}]` : start > 1 && `[${start}…]`;
  const time = duration ? `${duration / 1000} s` : pageMs > 0 && t("does.page");
  return [t("does.show"), what, digits, time && `(${time})`].filter(Boolean).join(" ");
}

RED.nodes.registerType(
  "led1628-display-write",
  flowNode("display-write", {
    schema,
    describe,
    needs: {
      indicator: (names, panel) => names && findRow(panel, names),
      pageKey: (name, panel) => name && panel.findKey(name),
    },
    together: {
      names: FIELD_FITS_PANEL.names,
      check: (settings, panel) => settings.indicator || FIELD_FITS_PANEL.check(settings, panel),
    },
    prepare,
  }),
);
