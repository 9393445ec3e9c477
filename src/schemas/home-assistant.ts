import { foldName, quote, refuse } from "../input";
import { listOf, type Schema, type Setting, type SettingsOf, text } from "../settings";

const matching = (pattern: RegExp, accepted: string, fallback = ""): Setting<string> => ({
  fallback,
  control: "wide",
  parse(value, name) {
    const given = text().parse(value, name).replace(/\/+$/, "");
    return pattern.test(given) ? given : refuse(name, accepted, value);
  },
});

/** Takes the commas that a Chinese keyboard types too. */
export const labelsIn = (pages: string): string[] =>
  pages
    .split(/[,，、]/)
    .map((label) => label.trim())
    .filter(Boolean);

/** Kept as text with commas, which is how the dialog shows it. */
const labels: Setting<string> = {
  fallback: "",
  control: "wide",
  parse(value, name) {
    const all = labelsIn(listOf(text(), []).parse(value, name).join());
    const seen = new Set<string>();
    for (const label of all) {
      if (seen.has(foldName(label)))
        throw new Error(`${name} has ${quote(label)} twice; give each page its own label`);
      seen.add(foldName(label));
    }
    return all.join(", ");
  },
};

export const HOME_ASSISTANT_SCHEMA = {
  pages: { ...labels, icon: "clone" },
  prefix: {
    ...matching(/^[^#+\0]+$/, "a topic with no # or +", "homeassistant"),
    icon: "sitemap",
    more: true,
  },
  /** By default, a hash of the device's node id and the machine's id. */
  panelId: { ...matching(/^[\w-]+$/, "letters, numerals, _ and -"), icon: "id-badge", more: true },
  willTopic: { ...matching(/^[^#+\0]+$/, "a topic with no # or +"), icon: "heartbeat", more: true },
} satisfies Schema;
export type HomeAssistantSettings = SettingsOf<typeof HOME_ASSISTANT_SCHEMA>;
