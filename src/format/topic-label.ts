import { isRecord } from "../input";
import { toText } from "./payload";
import { partAt } from "./payload-parts";

/** No panel has more digits. */
const LONGEST_LABEL = 64;

/** The label of a topic's page. Levels count from 1, as in MQTT, where "/a" has two. */
function labelOfTopic(topic: string, labelLevel: number): string {
  const levels = topic.split("/").map((level) => level.trim());
  return levels[labelLevel - 1] || (levels.findLast(Boolean) ?? "");
}

/** A label beside the value wins. One inside it, as in `{number: 21, label: "In"}`, wins later, as any option does. */
export function labelOfPage(topic: string, payload: unknown, value: unknown, labelLevel: number): string {
  const beside = payload !== value && (isRecord(payload) || toText(payload)) && partAt(payload, ["label"]);
  const label = (typeof beside === "string" && toText(beside)) || labelOfTopic(topic, labelLevel);
  return label.slice(0, LONGEST_LABEL);
}
