/** The label of a topic's page. Levels count from 1, as in MQTT, where "/a" has two. */
export function labelOfTopic(topic: string, labelLevel: number): string {
  const levels = topic.split("/").map((level) => level.trim());
  return levels[labelLevel - 1] || (levels.findLast(Boolean) ?? "");
}
