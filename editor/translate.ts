/**
 * The runtime speaks English only, since flows read its statuses and its state. The English catalogue repeats
 * those texts, and the editor finds each one's key there. What it does not find stays as it is.
 */
import english from "./locales/en-US.json";
import { preset } from "../nodes/device/locales/en-US/node.json";
import { t } from "./dom";

type Group = "preset" | "port" | "health" | "detail" | "status" | "frame" | "event" | "icon" | "purpose";

const PLACEHOLDER = /__(\w+?)__/g;

const patternOf = (template: string): string =>
  template.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&").replace(PLACEHOLDER, "(?<$1>\\S+?(?: or \\d+)*)");

const phrasesOf = (group: Group): [key: string, template: string][] =>
  Object.entries({ ...english, preset }[group]).map(([name, template]) => [`${group}.${name}`, template]);

/** A text that is one whole phrase of these groups. */
export function translate(text: string, ...groups: Group[]): string {
  for (const [key, template] of groups.flatMap(phrasesOf)) {
    const match = new RegExp(`^${patternOf(template)}$`).exec(text);
    if (match) return t(key, { ...match.groups });
  }
  return text;
}

/** The same, for a status that the runtime may have cut short within the phrase's last words. */
export function translateCut(text: string, group: Group): string {
  if (!text.endsWith("…")) return translate(text, group);
  for (const [, template] of phrasesOf(group)) {
    const ending = template.split("__").at(-1)!;
    for (let kept = 1; kept < ending.length; kept++) {
      if (!text.endsWith(`${ending.slice(0, kept)}…`)) continue;
      const whole = text.slice(0, -1) + ending.slice(kept);
      const translated = translate(whole, group);
      if (translated !== whole) return translated;
    }
  }
  return text;
}

export const translateFrame = (words: string): string =>
  words.replace(/[^; ][^;]*/g, (part) => translateCut(part, "frame"));

/** A health's detail or a test's verdict: its headline, and each sentence that the catalogue has. */
export function translateDetail(detail: string): string {
  let text = detail.replace(/^.+?(?=\. )/, (headline) => translate(headline, "health"));
  for (const [, template] of phrasesOf("detail"))
    text = text.replace(new RegExp(patternOf(template)), (sentence) => translate(sentence, "detail"));
  return text;
}
