/** The units of Home Assistant's sensors, how they relate, and how a unit may be shown. */
import type { Target } from "./content";
import { passesForNumeral, textToCells } from "./font";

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

/** Each unit, then other ways to write it, in lower case and without a plural's s. */
const OTHER_NAMES = `
  °C c oc *c â°c degc degreec degreesc celsius centigrade degreescelsius 摄氏度, °F f degf degreef degreesf fahrenheit degreesfahrenheit,
  ° deg degree grad 度, K k kelvin °k, rpm u/min 1/min, % percent pct %rh rh, lx lux, W w watt, kW kilowatt, mW milliwatt, V volt vac vdc,
  mV millivolt, A amp ampere, mA milliamp, Hz hertz, Ω ohm, kΩ kohm, km/h kph kmh, kn knot kt, m meter metre,
  km kilometer kilometre, L l liter litre, g gram, kg kilo kilogram, lb pound, s sec second, min minute, h hr hour, d day,
  kbit/s kbps, Mbit/s mbps, Gbit/s gbps, $ usd dollar, € eur euro, £ gbp, ¥ cny 元`;

/** What prices are given in, besides ISO 4217's codes and the currency signs. In lower case, with no point. */
const CURRENCY_NAMES = `
  c ct cts cent cents snt p pence euro euros dollar dollars kr öre øre ore zł zl gr kč kc ft lei bani лв ст fr rp
  r rs rm tl din грн коп руб р 元 角 分 円 원 บาท`;

const PREFIXES = new Map(
  Object.entries({ n: -9, u: -6, m: -3, c: -2, d: -1, h: 2, k: 3, M: 6, G: 9, T: 12 }),
);
const WITH_PREFIX = /^([numcdhkMGT]?)((?:Wh?|VA?|varh?|J|cal|Ah?|Ω|Hz|S|Pa|bar|s|m|L|g|bit|B)(?:\/.+)?)$/;
/** Such as "V AC" or "ppm CO2". */
const WITH_REMARK = /^(?!°\s)(\S+)\s+(?!per\b)\S/;
/** Leaving one of these off would show another number. */
const MULTIPLIER = /^(k|M|G|bn|mio\.?|thousand|[mb]illion|千|万|亿)(\s|\p{Sc}|$)/u;
/** Letters and signs with no number among them, so that "1h30" and "3V3" are no readings; "m3" and "CO2" pass. */
const WORDS = /^[\p{L}\p{Sc}°*%‰](?:[\p{L}\p{M}\p{Sc}°%/·.()]|(?<=[mOH]|ft)[23](?!\d))*$/u;

const plain = (unit: string): string => unit.replace(/[º˚]/g, "°").normalize("NFKC").replace(/\s/g, "");
// One letter keeps its case, so that "3D" and "5G" stay text.
const keyOf = (unit: string): string => (unit.length > 1 ? unit.toLowerCase() : unit);
const UNIT_LIST = UNITS.trim().split(/\s+/).map(plain);
const KNOWN = new Set(UNIT_LIST.map(keyOf));
const UNITS_WITHOUT_MU = UNIT_LIST.map((unit) => unit.replace("μ", "u"));
const SYMBOLS = new Map(
  OTHER_NAMES.split(",").flatMap((row) => {
    const [symbol, ...names] = row.trim().split(" ");
    return names.map((name) => [name, symbol!] as const);
  }),
);

let currencies: Set<string> | undefined;

export function isCurrency(text: string): boolean {
  currencies ??= new Set([...Intl.supportedValuesOf("currency"), ...CURRENCY_NAMES.trim().split(/\s+/)]);
  const name = text.replace(/\.$/, "");
  return currencies.has(name) || currencies.has(name.toLowerCase()) || /^[A-Z]{0,2}\p{Sc}$/u.test(name);
}

/** Whether text is a unit that makes a reading of any number before it. */
export function isUnit(text: string): boolean {
  const parts = plain(text).split("/");
  if (parts.length > 2) return false;
  if (parts.every((part) => KNOWN.has(keyOf(part)) || /^\p{Sc}$/u.test(part))) return true;
  return parts.length === 2 && isCurrency(parts[0]!) && couldBeUnit(parts[1]!);
}

/** Whether text could be a unit, where a number is expected. */
export const couldBeUnit = (text: string): boolean => WORDS.test(plain(text));

export const isMultiplier = (text: string): boolean => MULTIPLIER.test(text);

/** One spelling for each unit: "°C" for "degC", "kWh" for "KWH". The case of "mW" and "MW" tells them apart. */
export function symbolOf(text: string): string {
  const unit = plain(text).replaceAll("μ", "u").replace(/\.$/, "");
  const lower = unit.toLowerCase();
  const named = SYMBOLS.get(lower) ?? (isUnit(unit) ? undefined : SYMBOLS.get(lower.replace(/s$/, "")));
  if (named || isMultiplier(unit)) return named ?? unit;
  if (unit.includes("/")) return unit.split("/").map(symbolOf).join("/");
  const matches = UNITS_WITHOUT_MU.filter((known) => known.toLowerCase() === lower);
  if (matches.length) return matches.includes(unit) ? unit : matches[0]!;
  const [, beforeRemark] = WITH_REMARK.exec(text) ?? [];
  return beforeRemark && isUnit(beforeRemark) ? symbolOf(beforeRemark) : lower;
}

/** A unit as a power of ten and the unit without its prefix. */
function splitPrefix(symbol: string): [power: number, base: string] {
  const [, prefix = "", base = symbol] = WITH_PREFIX.exec(symbol) ?? [];
  const power = PREFIXES.get(prefix) ?? 0;
  return base === "bar" ? [power + 5, "Pa"] : [power, base];
}

/** The power of ten that turns an amount in one unit into the other: 3 from kW to W. Undefined if none does. */
export function powerBetween(from: string, to: string): number | undefined {
  if (from === to) return 0;
  const [fromPower, fromBase] = splitPrefix(symbolOf(from));
  const [toPower, toBase] = splitPrefix(symbolOf(to));
  // Plain degrees are whichever degrees the other unit has.
  const sameBase = fromBase === toBase || /^(°°[CF]|°[CF]°)$/.test(fromBase + toBase);
  return sameBase ? fromPower - toPower : undefined;
}

export const isSameUnit = (one: string, other: string): boolean => powerBetween(one, other) === 0;

/** The ways to show a unit, best first. None if it would read as a part of the number. */
export function unitSpellings(text: string, { field, glyphs }: Target): string[] {
  const unit = glyphs.has(text) ? text : plain(text).replace(/^°[cf]$/, (lower) => lower.toUpperCase());
  const { cells, unknown } = textToCells(unit, glyphs);
  const doubtful = [cells[0] ?? 0, ...(unit.includes("$") ? textToCells("$", glyphs).cells : [])];
  if (unknown.length || doubtful.some((cell) => passesForNumeral(cell, field, glyphs))) return [];
  return /^°[CF]$/.test(unit) ? [unit, "°"] : [unit];
}
