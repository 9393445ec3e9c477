/** What every reader of values asks of a payload first. */
import { decodeBytes, isOversized, plainNumerals } from "../input";

/** Undefined for text that is no JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/**
 * Text or a Buffer of it: trimmed, without JSON's quotes, and with ASCII numerals.
 * Undefined for any other payload, and for a huge one.
 */
export function toText(payload: unknown): string | undefined {
  const value = decodeBytes(payload);
  if (typeof value !== "string" || isOversized(value)) return undefined;
  const text = value.trim();
  const unquoted = text.startsWith('"') ? parseJson(text) : undefined;
  return plainNumerals(typeof unquoted === "string" ? unquoted.trim() : text);
}
