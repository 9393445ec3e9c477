import { labelOfTopic } from "../../src/format/topic-label";
import { findRow } from "../../src/format/indicators";
import { type Canvas, prepareWrite, type Write } from "../../src/format/write";
import type { Format } from "../../src/format/write-options";
import { DISPLAY_WRITE_SCHEMA } from "../../src/schemas/display-write";
import type { SettingsOf } from "../../src/settings";
import { FIELD_FITS_PANEL } from "../../editor/device-panel";
import type { Translate } from "../../editor/dom";
import { flowNode } from "../../editor/flow-node";
import type { Form } from "../../editor/form";
import { sampleOr, showPreview } from "../../editor/preview";
import { prepareWhen } from "../../editor/fields/when";

type Settings = SettingsOf<typeof DISPLAY_WRITE_SCHEMA>;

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

const SAMPLE_TOPIC = "home/kitchen/temp";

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
  const label =
    settings.perTopic && settings.pageMs ? labelOfTopic(SAMPLE_TOPIC, settings.labelLevel) : settings.label;
  const write = prepareWrite(valueIn(sampleOr(example), property), { ...settings, label }, canvas);
  // A page with no other page would never give way, nor show its label. An overlay looks like one turn.
  const { duration, pageMs } = write.options;
  return { ...write, options: { ...write.options, duration: duration || pageMs, staleMs: 0 } };
}

function prepare(form: Form<typeof DISPLAY_WRITE_SCHEMA>): void {
  form.showDefault("property", DISPLAY_WRITE_SCHEMA.property.fallback);
  // The widget takes its width from here.
  form.input("property").style.width = "70%";
  $(form.input("property")).typedInput({ types: ["msg"] });
  const when = prepareWhen(form);
  showPreview(form, {
    draw: (canvas) => drawSample(form.settings(), canvas),
    redrawMs: 1000,
    takesSample: true,
    remark: () => (when.value === "stays" ? undefined : form.t(`remark.${when.value}`)),
  });
}

function describe(settings: Settings, t: Translate): string {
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
