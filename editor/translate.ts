import type { Message } from "../src/message";
import { t } from "./dom";

/** A message of the runtime, in the editor's language. */
export function translate(message: Message | number): string {
  if (typeof message !== "object") return String(message);
  const values = Object.entries(message.values ?? {}).map(
    ([name, value]) => [name, translate(value)] as const,
  );
  return t(message.key, Object.fromEntries(values));
}

/** The `detail` of a health or of a test's verdict. */
export const translateDetail = ({ detail, message }: { detail: string; message?: Message }): string =>
  translate(message ?? detail);
