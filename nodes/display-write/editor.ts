import { findRow } from "../../src/format/indicators";
import type { Canvas, Write } from "../../src/format/write";
import type { Format } from "../../src/format/write-options";
import { DISPLAY_WRITE_SCHEMA } from "../../src/schemas/display-write";
import { FIELD_FITS_PANEL } from "../../editor/device-panel";
import type { Translate } from "../../editor/dom";
import { flowNode } from "../../editor/flow-node";
import type { Form } from "../../editor/form";
import { sampleOr } from "../../editor/fields/sample";
import { showPreview } from "../../editor/preview";
import { prepareWhen } from "../../editor/fields/when";
import { hasRivalPage } from "../../editor/rival-pages";
import { losesLabel, previewWrite, type WriteSettings } from "../../editor/write-preview";

const EXAMPLES: Record<Format, unknown> = {
  auto: "21.5",
  text: "HELLO",
  number: "21.5",
  hex: "255",
  time: "19:05",
  duration: "90",
  bar: "60",
  segments: [1, 64, 8],
};

function exampleFor({ indicator, format }: WriteSettings, { panel }: Canvas): unknown {
  if (!indicator) return EXAMPLES[format];
  return findRow(panel, indicator).length > 1 ? EXAMPLES.bar : "on";
}

function prepare(form: Form<typeof DISPLAY_WRITE_SCHEMA>): void {
  form.showDefault("property", DISPLAY_WRITE_SCHEMA.property.fallback);
  // The widget takes its width from here.
  form.input("property").style.width = "70%";
  $(form.input("property")).typedInput({ types: ["msg"] });
  const when = prepareWhen(form);
  const hasRival = (): boolean => hasRivalPage(form.node.id, form.edited("device"), form.settings());
  const isLonePage = (): boolean => when.value === "turns" && !form.settings().perTopic && !hasRival();

  function draw(canvas: Canvas): Write {
    const settings = form.settings();
    const sample = sampleOr(exampleFor(settings, canvas));
    const path = RED.utils.normalisePropertyExpression(settings.property.replace(/^msg\./, ""));
    return previewWrite({ sample, path, hasRival: hasRival() }, settings, canvas);
  }
  showPreview(form, {
    draw,
    redrawMs: 1000,
    takesSample: true,
    remark: () => form.t(`remark.${isLonePage() ? "alone" : when.value}`),
    warning: (write, canvas) =>
      losesLabel(write, canvas) ? form.t(isLonePage() ? "labelLost.alone" : "labelLost.noRoom") : undefined,
  });
}

function describe(settings: WriteSettings, t: Translate): string {
  const { indicator, format, unit, label, property, start, width, duration, pageMs, hold } = settings;
  if (indicator) return `${t("does.light")} ${indicator}`;
  const hasUnit = unit && ["auto", "number"].includes(format);
  const what = label || (property !== "payload" ? property : hasUnit ? unit : t(`does.${format}`));
  const digits =
    width === 1 ? `[${start}]` : width ? `[${start}-${start + width - 1}]` : start > 1 && `[${start}…]`;
  const time = hold
    ? t("does.hold")
    : duration
      ? `${duration / 1000} s`
      : pageMs > 0 && t(settings.perTopic ? "does.topics" : "does.page");
  return [t("does.show"), what, digits, time && `(${time})`].filter(Boolean).join(" ");
}

RED.nodes.registerType(
  "led1628-display-write",
  flowNode("display-write", {
    schema: DISPLAY_WRITE_SCHEMA,
    describe,
    rules: [
      { names: ["property"], check: ({ property }) => RED.utils.normalisePropertyExpression(property) },
      FIELD_FITS_PANEL,
    ],
    prepare,
  }),
);
