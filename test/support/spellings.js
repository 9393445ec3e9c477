// Payloads as sensors, brokers and people send them, each with what it stands for.
const fc = require("fast-check");

const NUMBER_SPELLINGS = {
  plain: (text) => text,
  comma: (text) => text.replace(".", ","),
  english: (text) => text.replace(/(?<!\..*)\B(?=(\d{3})+\.)/g, ","),
  german: (text) => NUMBER_SPELLINGS.english(text).replace(/[.,]/g, (mark) => (mark === "." ? "," : ".")),
  exponent: (text) => Number(text).toExponential(),
  arabic: (text) => text.replace(/\d/g, (numeral) => "٠١٢٣٤٥٦٧٨٩"[numeral]),
  number: Number,
};

/** For each unit of a node, the units that may come, and their worth in the node's. NaN is another quantity. */
// prettier-ignore
const UNITS = {
  W: { W: 1, w: 1, watts: 1, Watt: 1, kW: 1e3, KW: 1e3, mW: 1e-3, MW: 1e6, kWh: NaN, V: NaN, v: NaN, VA: NaN, "%": NaN, s: NaN },
  "°C": { "°C": 1, C: 1, "℃": 1, ºc: 1, degC: 1, "degrees Celsius": 1, "°": 1, "°F": NaN, F: NaN, K: NaN },
  hPa: { hPa: 1, hpa: 1, mbar: 1, Pa: 0.01, kPa: 10, bar: 1e3, psi: NaN, inHg: NaN },
  kg: { kg: 1, KG: 1, g: 1e-3, lbs: NaN, st: NaN },
};
// prettier-ignore
const NO_VALUES = ["unavailable", "Unknown", "None", "null", "NULL", "UNDEF", "undefined", "offline", "N/A", "#N/A", "nan", "-nan", "NaN", "inf", "--"];
// prettier-ignore
const JUNK = [
  "OFF", "error", "timeout after 30s", "<html>502 Bad Gateway</html>", "1h30x", "3V3", "0x1G", "12-15", "3/4", "> 100", "x".repeat(2000),
  true, NaN, Infinity, undefined, [230, 5], ["21.5"], [], "[230,5]", { temperature: 21.5 }, '{"power":230}', Buffer.from([0, 230]), new Date(0),
];

const pick = (list) => fc.constantFrom(...list);
const gap = pick(["", " ", "\u00a0"]);
const amount = fc
  .tuple(fc.oneof(fc.integer({ min: -999, max: 999 }), fc.integer({ min: -2e6, max: 2e6 })), fc.nat(2))
  .map(([scaled, places]) => (scaled / 10 ** places).toFixed(places));
const spelling = pick(
  ["plain", "comma", "english", "german", "arabic"].map((name) => NUMBER_SPELLINGS[name]),
);

/** A number with one of `units`. `written` is the number in the payload, and `worth` that in the node's unit. */
const reading = (units) =>
  fc.tuple(amount, spelling, gap, pick(Object.keys(units))).map(([text, spell, space, unit]) => ({
    payload: spell(text) + space + unit,
    written: Number(text),
    worth: Number(text) * units[unit],
    inNodeUnit: units[unit] === 1,
  }));

const price = fc.tuple(amount, pick(["$", "$ ", "€", "£", "US$"])).map(([text, sign]) => ({
  payload: sign + text,
  written: Number(text),
  worth: Number(text),
  inNodeUnit: true,
}));

const dead = (units) =>
  fc
    .tuple(pick(NO_VALUES), pick(units))
    .map(([word, unit]) => ({ payload: `${word} ${unit}`.trim(), isDead: true }));

const junk = pick(JUNK).map((payload) => ({ payload }));

const two = (number) => String(number).padStart(2, "0");
const spelledAs = (values, spellings, toCase) =>
  fc.tuple(values, pick(spellings)).map(([value, spell]) => ({ payload: spell(value), ...toCase(value) }));

// Under hex, time and duration, a case has `numerals`: each way that it may read, with x for a letter and no separators.
const hexNumber = spelledAs(
  fc.nat(0xfffff),
  [
    Number,
    String,
    (number) => `0x${number.toString(16)}`,
    (number) => `0X${number.toString(16).toUpperCase()}`,
  ],
  (number) => ({ numerals: [number.toString(16).replace(/[a-f]/g, "x")] }),
);

const iso = (minutes) => new Date(Date.UTC(2026, 11, 21, 0, minutes)).toISOString();
const clockText = (minutes) => iso(minutes).slice(11, 16);
const timeOfDay = spelledAs(
  fc.nat(24 * 60 - 1),
  [
    clockText,
    iso,
    (minutes) => clockText(minutes).replace(/^0/, "").replace(":", "h"),
    (minutes) => `${iso(minutes + 60).slice(0, 19)}+0100`,
    (minutes) => iso(minutes).slice(0, 19).replace(/\D/g, ""),
    (minutes) => new Date(iso(minutes)),
    (minutes) => new Date(iso(minutes)).toUTCString(),
    (minutes) => Date.parse(iso(minutes)) / 1000,
    ...["en-US", "es-MX", "de-DE"].map(
      (locale) => (minutes) => new Date(iso(minutes)).toLocaleTimeString(locale, { timeZone: "UTC" }),
    ),
  ],
  (minutes) => ({ numerals: [clockText(minutes).replace(":", "")] }),
);

const partsOf = (total) => [Math.floor(total / 3600), Math.floor(total / 60) % 60, total % 60];
const inParts = (spell) => (total) => spell(...partsOf(total));
const duration = spelledAs(
  fc.oneof(fc.nat(3599), fc.nat(200_000)),
  [
    Number,
    (total) => `${total} sec`,
    (total) => `${total * 1000}ms`,
    inParts((h, m, s) => `${h}:${two(m)}:${two(s)}`),
    inParts((h, m, s) => `PT${h}H${m}M${s}S`),
    inParts((h, m, s) => `${h} hours, ${m} minutes and ${s} seconds`),
    inParts((h, m, s) => `${Math.floor(h / 24)} days, ${h % 24}:${two(m)}:${two(s)}`),
  ],
  inParts((h, m, s) => ({
    numerals: [`${h * 60 + m}${two(s)}`, ...(h ? [`${h}${two(m)}${two(s)}`, `${h}x${two(m)}`, `${h}x`] : [])],
  })),
);

const level = spelledAs(
  fc.nat(100),
  [
    Number,
    String,
    (percent) => `${percent} %`,
    (percent) => `${percent},0%`,
    (percent) => `${percent} percent`,
  ],
  (percent) => ({ percent }),
);

/** As text, with a line end, or as the bytes that MQTT and serial nodes deliver. */
const delivered = (cases) =>
  fc
    .tuple(cases, pick([(text) => text, (text) => `${text}\r\n`, (text) => Buffer.from(text)]))
    .map(([one, deliver]) => ({ ...one, payload: deliver(one.payload) }));

const payloadsFor = (unit) =>
  fc.oneof({ arbitrary: delivered(reading(UNITS[unit])), weight: 4 }, delivered(dead(["", unit])), junk);

/** The options of a display-write node, and what it may be sent. */
const NUMBER_NODES = [
  ...Object.keys(UNITS).flatMap((unit) => [
    [{ unit }, payloadsFor(unit)],
    [{ unit, format: "number" }, payloadsFor(unit)],
  ]),
  [
    { format: "number" },
    fc.oneof(delivered(reading({ v: 1, C: 1, lux: 1, "V AC": 1, m3: 1 })), price, dead(["", "°C"]), junk),
  ],
  [
    {},
    fc.oneof(
      reading({ W: 1, "°C": 1, "km/h": 1 }),
      price,
      dead(["°C", "W", "%"]),
      fc.constant({ payload: '{"power":230}' }),
    ),
  ],
  [
    { overflow: "clip" },
    reading({ lux: 1, steps: 1, cats: 1 }).map((one) => ({ ...one, inNodeUnit: false, isText: true })),
  ],
  ...Object.entries({ hex: hexNumber, time: timeOfDay, duration, bar: level }).map(([format, good]) => [
    { format },
    fc.oneof(
      { arbitrary: good, weight: 2 },
      delivered(dead(["", "%"])),
      junk.filter(({ payload }) => payload !== Infinity),
    ),
  ]),
];

module.exports = { NUMBER_NODES, NUMBER_SPELLINGS };
