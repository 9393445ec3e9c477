/** What display-write's preview plays. Nothing here touches the page, so a test can hold it to a running node. */
import { parseJsonText, partAt } from "../src/format/payload-parts";
import { labelOfPage } from "../src/format/topic-label";
import { type Canvas, prepareWrite, type Write } from "../src/format/write";
import { isList, isRecord } from "../src/input";
import type { DISPLAY_WRITE_SCHEMA } from "../src/schemas/display-write";
import { Screen } from "../src/screen/screen";
import type { SettingsOf } from "../src/settings";

export type WriteSettings = SettingsOf<typeof DISPLAY_WRITE_SCHEMA>;

export const SAMPLE_TOPIC = "home/kitchen/temp";

export interface Trial {
  /** The value itself, or a whole payload from which Property picks it. */
  readonly sample: unknown;
  /** Property, step by step. */
  readonly path: readonly (string | number)[];
  /** Whether another node has a page on the same digits. */
  readonly hasRival: boolean;
}

function valueIn({ sample, path }: Trial, property: string): unknown {
  const hasParts = isRecord(sample) || isList(sample) || parseJsonText(sample) !== undefined;
  if (!hasParts || path[0] !== "payload") return sample;
  const value = partAt({ payload: sample }, path);
  if (value === undefined) throw new Error(`The message has no ${property}`);
  return value;
}

/** Throws what the node would send to Catch, if that leaves the panel as it is. */
export function previewWrite(trial: Trial, settings: WriteSettings, canvas: Canvas): Write {
  const value = valueIn(trial, settings.property);
  const byTopic = settings.perTopic && settings.pageMs > 0 && !settings.hold;
  const label = byTopic
    ? labelOfPage(SAMPLE_TOPIC, trial.sample, value, settings.labelLevel)
    : settings.label;
  const write = prepareWrite(value, { ...settings, label }, canvas);
  const { duration, pageMs } = write.options;
  // On a screen with no other page, an overlay looks like one turn. The sample stands for a sensor that is alive.
  const turnMs = trial.hasRival || byTopic ? pageMs : 0;
  return { ...write, options: { ...write.options, duration: duration || turnMs, staleMs: 0 } };
}

/** A label that shows at all shows first. */
export function losesLabel(write: Write, canvas: Canvas): boolean {
  const { options, drawn } = write;
  function firstPicture(label: string): string {
    const screen = new Screen(canvas);
    screen.write({ ...write, options: { ...options, label } }, "preview", 0);
    return screen.paint(0).picture.join();
  }
  return (
    Boolean(options.label && drawn?.content.cells.some(Boolean)) &&
    firstPicture(options.label) === firstPicture("")
  );
}
