/** Texts that the runtime gives in English, and that the editor shows in its own language. */
import ENGLISH from "./locales/en-US.json";

type Catalogue = typeof ENGLISH;
type Group = keyof Catalogue;
export type MessageKey = { [G in Group]: `${G}.${keyof Catalogue[G] & string}` }[Group];

/** A key of `locales/*.json` with the values of its `__placeholders__`, or a text that has no translation. */
export type Message =
  string | { readonly key: MessageKey; readonly values?: Record<string, Message | number> };

export const message = (key: MessageKey, values?: Record<string, Message | number>): Message => ({
  key,
  values,
});

export function inEnglish(text: Message | number): string {
  if (typeof text !== "object") return String(text);
  const [group, name] = text.key.split(".") as [Group, string];
  const template = (ENGLISH[group] as Record<string, string>)[name]!;
  return template.replace(/__(\w+?)__/g, (_, placeholder: string) => inEnglish(text.values![placeholder]!));
}
