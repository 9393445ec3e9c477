/** Moments as the date and time on a wall clock. An empty zone is the system's. */
import { refuse } from "../input";
import { type Setting, text } from "../settings";

export interface LocalTime {
  readonly year: number;
  /** From 1. */
  readonly month: number;
  readonly day: number;
  readonly hours: number;
  readonly minutes: number;
  readonly seconds: number;
}

// Intl takes other abbreviations too, and not as people mean them: its BST is in Bangladesh.
const ABBREVIATION = /^(?!UTC|GMT|[CEW]ET)[a-z]{3}$/i;

const formatters = new Map<string, Intl.DateTimeFormat>();

function formatterFor(timeZone: string): Intl.DateTimeFormat {
  const fields = ["year", "month", "day", "hour", "minute", "second"].map(
    (name) => [name, "numeric"] as const,
  );
  const formatter =
    formatters.get(timeZone) ??
    new Intl.DateTimeFormat("en-US", { timeZone, hourCycle: "h23", ...Object.fromEntries(fields) });
  formatters.set(timeZone, formatter);
  return formatter;
}

export const TIME_ZONE_SETTING: Setting<string> = {
  fallback: "",
  parse(value, name) {
    const zone = text().parse(value, name).replaceAll(" ", "_");
    try {
      if (!ABBREVIATION.test(zone) && formatterFor(zone)) return zone;
    } catch {
      // Intl's own message does not say what a zone looks like.
    }
    return refuse(name, "an IANA time zone, such as Europe/Berlin", value);
  },
};

export function localTime(epochMs: number, timeZone: string): LocalTime {
  const date = new Date(epochMs);
  // Without a zone, Date spares the megabytes that Intl loads.
  const [month, day, year, hours, minutes, seconds] = timeZone
    ? formatterFor(timeZone).format(date).match(/\d+/g)!.map(Number)
    : [
        date.getMonth() + 1,
        date.getDate(),
        date.getFullYear(),
        date.getHours(),
        date.getMinutes(),
        date.getSeconds(),
      ];
  return { year: year!, month: month!, day: day!, hours: hours!, minutes: minutes!, seconds: seconds! };
}
