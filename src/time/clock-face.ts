/** What a clock node shows at a given moment. */
import { COLON, DP } from "../board/cells";
import type { Indicator, Panel } from "../board/panel";
import { fitTime, hourOnClock, twoDigits } from "../format/clocks";
import { type Content, dashes, type Target, tooLong } from "../format/content";
import { textToCells } from "../format/font";
import { fitAnywhere } from "../format/layout";
import { isClockUnset } from "../format/moment";
import { aligned } from "../format/numbers";
import { type LocalTime, localTime } from "../format/time-zone";
import { type Canvas, fieldOf, prepareWrite, type Write } from "../format/write";
import { WRITE_DEFAULTS } from "../format/write-options";
import type { ClockSettings } from "../schemas/clock";
import type { AlarmState } from "./alarm";

/** The colon is lit for the first half of each second. */
export const HALF_SECOND_MS = 500;
const ALARM_FACE_MS = 2500;

function pmIconOf({ show, hour12, pmIndicator }: ClockSettings, panel: Panel): Indicator | undefined {
  if (show !== "time" || !hour12) return undefined;
  return pmIndicator ? panel.findIndicator(pmIndicator) : panel.indicatorNamed("pm");
}

/** Throws if the panel lacks an icon that the settings name. One that marks PM is not taken unasked. */
export function alarmIconOf(settings: ClockSettings, panel: Panel): Indicator | undefined {
  if (settings.alarmIndicator) return panel.findIndicator(settings.alarmIndicator);
  const icon = panel.indicatorNamed("alarm");
  return icon === pmIconOf(settings, panel) ? undefined : icon;
}

export const alarmTimeText = (minuteOfDay: number): string =>
  `${twoDigits(Math.floor(minuteOfDay / 60))}:${twoDigits(minuteOfDay % 60)}`;

/** Lies over the clock for a moment. Its time has 24 hours, since the PM mark goes on telling of the present. */
export function alarmFace(settings: ClockSettings, canvas: Canvas, { isOn, minuteOfDay }: AlarmState): Write {
  const options = {
    ...WRITE_DEFAULTS,
    start: settings.start,
    width: settings.width,
    duration: ALARM_FACE_MS,
  };
  return isOn
    ? prepareWrite(alarmTimeText(minuteOfDay!), { ...options, format: "time", label: "On" }, canvas)
    : prepareWrite("OFF", options, canvas);
}

function drawTime({ hours, minutes, seconds }: LocalTime, settings: ClockSettings, target: Target): Content {
  const { hour12, zeroPad, showSeconds } = settings;
  const hour = hourOnClock(hours, hour12);
  const padded = zeroPad === "auto" ? !hour12 : zeroPad;
  // Judged at ten o'clock, so that the seconds do not come and go with the width of the hour.
  const secondsFit = showSeconds && fitTime("10:00:00", target);
  const rest = `:${twoDigits(minutes)}${secondsFit ? `:${twoDigits(seconds)}` : ""}`;
  // A first digit that can only show 1 has no zero.
  return (
    (padded && fitTime(twoDigits(hour) + rest, target)) ||
    (fitTime(hour + rest, target) ?? tooLong("the time", target.field))
  );
}

/** Never with a colon, which would make it a time. */
function drawDate({ day, month }: LocalTime, { dateOrder }: ClockSettings, target: Target): Content {
  const parts = (dateOrder === "day-month" ? [day, month] : [month, day]).map(twoDigits);
  const caption = parts.join(".");
  const cells = fitAnywhere(textToCells(caption, target.glyphs).cells, target.field);
  if (cells) return { cells, scrolls: false, caption };
  return (
    aligned(parts.join("-"), target) ?? aligned(parts.join(""), target) ?? tooLong("the date", target.field)
  );
}

/**
 * A time that is not `confirmed` blinks as a whole, as on a mains clock after a power cut.
 * Throws if the panel lacks the digits or the icon that the settings name.
 */
export function clockFace(settings: ClockSettings, canvas: Canvas, epochMs: number, confirmed = true): Write {
  const { show, blink, hour12, start, width, pageMs } = settings;
  const { panel, glyphs, timeZone } = canvas;
  const blinksWhole = !confirmed && !isClockUnset(epochMs);
  const options = { ...WRITE_DEFAULTS, start, width, pageMs, blink: blinksWhole };
  const field = fieldOf(panel, options);
  const time = isClockUnset(epochMs) ? undefined : localTime(epochMs, timeZone);
  const draw = show === "time" ? drawTime : drawDate;
  const content = time ? draw(time, settings, { field, options, glyphs, timeZone }) : dashes(field);

  const pmIcon = pmIconOf(settings, panel);
  const isPm = show === "time" && hour12 && !content.overflows && time!.hours >= 12;
  const colonDark = blink && !blinksWhole && epochMs % 1000 >= HALF_SECOND_MS;
  const cells = content.cells.map((cell) => (colonDark ? cell & ~COLON : cell));
  if (isPm && !pmIcon) cells[cells.length - 1]! |= DP;
  return {
    options,
    drawn: { value: content.caption, field, content: { ...content, cells } },
    indicators: pmIcon ? [[pmIcon, isPm && blinksWhole ? "blink" : isPm]] : [],
    warning: content.warning,
  };
}
