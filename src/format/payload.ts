/** What every reader of values asks of a payload first. */
import { decodeBytes, isOversized, plainNumerals } from "../input";

/** Text or a Buffer of it, trimmed and with ASCII numerals. Undefined for any other payload, and for a huge one. */
export function toText(payload: unknown): string | undefined {
  const value = decodeBytes(payload);
  return typeof value === "string" && !isOversized(value) ? plainNumerals(value.trim()) : undefined;
}
