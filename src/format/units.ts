/** The units of Home Assistant's sensors, and how a unit may be shown. */
import { BARS, LEFT_STROKE, MINUS } from "../board/cells";
import { type Glyphs, textToCells } from "./font";

const UNITS = `
  ° °C °F K % ‰ %RH ppm ppb pH lx lm rpm bpm dB dBA dBm AQI
  mW W kW MW GW TW mVA VA kVA mvar var kvar BTU J kJ MJ GJ mWh Wh kWh MWh GWh TWh varh kvarh cal kcal Mcal Gcal
  µA mA A mAh Ah µV mV V kV MV Ω kΩ Hz kHz MHz GHz S mS µS
  mPa Pa hPa kPa bar cbar mbar mmHg inHg inH₂O psi
  µs ms s min h d w y mm cm m km in ft yd mi nmi mph kn Beaufort Bft
  mm² cm² m² km² in² ft² yd² mi² ac ha mL L l m³ ft³ CCF MCF gal fl.oz.
  µg mg g kg oz lb st mmol dL 100km Bq p
  bit kbit Mbit Gbit B kB MB GB TB PB EB ZB YB KiB MiB GiB TiB PiB EiB ZiB YiB
  € $ £ ¥ ¢ ct EUR USD GBP CHF CNY`;

const plain = (unit: string): string => unit.replace(/[º˚]/g, "°").normalize("NFKC").replace(/\s/g, "");
// One letter keeps its case, so that "3D" and "5G" stay text.
const keyOf = (unit: string): string => (unit.length > 1 ? unit.toLowerCase() : unit);
const KNOWN = new Set(UNITS.trim().split(/\s+/).map(plain).map(keyOf));

/** `ownUnit` is the node's, which need not be a common one. */
export function isUnit(text: string, ownUnit: string): boolean {
  const unit = plain(text);
  const parts = unit.split("/");
  return unit === plain(ownUnit) || (parts.length <= 2 && parts.every((part) => KNOWN.has(keyOf(part))));
}

/** The ways to show a unit, best first. None if its start would read as a part of the number. */
export function unitSpellings(text: string, glyphs: Glyphs): string[] {
  const unit = glyphs.has(text) ? text : plain(text).replace(/^°[cf]$/, (lower) => lower.toUpperCase());
  const { cells, unknown } = textToCells(unit, glyphs);
  const numerals = textToCells("0123456789", glyphs).cells;
  // The left strokes of I and l pass for a 1.
  if (unknown.length || [0, MINUS, LEFT_STROKE, ...numerals].includes((cells[0] ?? 0) & BARS)) return [];
  return /^°[CF]$/.test(unit) ? [unit, "°"] : [unit];
}
