// Properties of every wiring: a reading is seen as its value, rounded, or as dashes, and never as the one before.
const assert = require("node:assert/strict");
const fc = require("fast-check");
const { Device } = require("../../src");
const { SEGMENTS } = require("./arbitrary");
const { SHAPES } = require("./segments");
const { NUMBER_NODES, NUMBER_SPELLINGS } = require("./spellings");

const UNITS = [
  "",
  "",
  "°C",
  "°F",
  "°",
  "%",
  "W",
  "kWh",
  "V",
  "A",
  "hPa",
  "s",
  "g",
  "lx",
  "m³",
  "µg/m³",
  "km/h",
  "dBm",
  "ppm",
  "L/min",
  "st",
];
// A reader takes the left strokes for a 1 too.
const NUMERALS = new Map([
  ...[..."0123456789-"].map((shape) => [SHAPES[shape], shape]),
  [0x30, "1"],
  [0, " "],
]);

/** The numeral, minus sign or blank that a digit reads as, or `x` for any other shape. */
function characterOf(shines) {
  const middle = shines("g") || (shines("g1") && shines("g2"));
  const bars = SEGMENTS.slice(0, 6).reduce((bits, name, bit) => bits | (shines(name) << bit), middle << 6);
  const inner = [..."hjklmn"].filter(shines).join("");
  if (!middle && (shines("g1") || shines("g2"))) return "x";
  // On fourteen segments a zero has a slash, and the two uprights pass for a 1.
  if (inner) return { [`${SHAPES[0]}kn`]: "0", "0jm": "1" }[bars + inner] ?? "x";
  return NUMERALS.get(bars) ?? "x";
}

/** What a person sees on a device's digits. */
function sightOf({ panel, emulators }) {
  const { digits } = panel;
  const lit = emulators.flatMap((emulator, index) => panel.ledsInRow(emulator.lit, index + 1));
  const litNames = new Set(lit.map(String));
  return digits
    .map((digit) => {
      const shines = (name) => digit[name]?.some((led) => litNames.has(String(led))) ?? false;
      return characterOf(shines) + (shines("dp") ? "." : "");
    })
    .join("")
    .trim();
}

const readings = fc.record({
  scaled: fc.oneof(fc.integer({ min: -9999, max: 9999 }), fc.integer({ min: -2e9, max: 2e9 })),
  places: fc.nat(4),
  spelling: fc.constantFrom(...Object.keys(NUMBER_SPELLINGS)),
  unit: fc.constantFrom(...UNITS),
  unitOnNode: fc.boolean(),
  options: fc.record(
    {
      decimals: fc.nat(3),
      zeroPad: fc.boolean(),
      align: fc.constantFrom("left", "center"),
      overflow: fc.constant("clip"),
      format: fc.constant("number"),
    },
    { requiredKeys: [] },
  ),
});

function checkReadBack(bench, boards, numRuns) {
  const run = async (board, { scaled, places, spelling, unit, unitOnNode, options }) => {
    const device = new Device({ ...board, backend: "emulator", refreshMs: 0 });
    const written = NUMBER_SPELLINGS[spelling]((scaled / 10 ** places).toFixed(places));
    const onNode = unitOnNode || spelling === "number";
    await device.write(onNode ? written : `${written} ${unit}`, { ...options, unit: onNode ? unit : "" });
    const { digits } = device.panel;
    // In whole numbers, so that a tie is exact.
    const roundedTo = (shown) =>
      shown >= places
        ? Math.abs(scaled) * 10 ** (shown - places)
        : Math.floor((2 * Math.abs(scaled) + 10 ** (places - shown)) / (2 * 10 ** (places - shown)));
    for (let step = 0; step < 4; step++, await bench.clock.tickAsync(300)) {
      const sight = sightOf(device);
      const message = `${written} ${unit} is seen as "${sight}"`;
      if (String(roundedTo(0)).length + (scaled < 0 && roundedTo(0) > 0) > digits.length) {
        assert.equal(sight, "-".repeat(digits.length), message);
        continue;
      }
      const [, sign, whole, fraction = ""] =
        /^(-?)(\d+)(?:\.(\d+))?(?:x.*)?$/.exec(sight) ?? assert.fail(message);
      const expected = roundedTo(fraction.length);
      assert.deepEqual(
        [sign, Number(whole + fraction)],
        [scaled < 0 && expected ? "-" : "", expected],
        message,
      );
    }
    device.close();
  };
  return fc.assert(fc.asyncProperty(fc.constantFrom(...boards), readings, run), { seed: 1628, numRuns });
}

/** Dashes are right only if no way to write the value has room, with a digit to spare for a separator. */
function assertReadsAs(numerals, sight, digitCount, message) {
  if (sight !== "-".repeat(digitCount))
    assert.ok(numerals.includes(sight.replace(/(?<=\d)[.-](?=\d)/g, "")), message);
  else
    assert.ok(
      numerals.every(({ length }) => length >= digitCount),
      message,
    );
}

/** A bar has two strokes to a digit. One alone reads as a 1, and both as no numeral. */
function assertIsBar(percent, sight, digitCount, message) {
  assert.match(sight, /^x*1?$/, message);
  const strokes = sight.replaceAll("x", "11").length;
  assert.ok(Math.abs(strokes - (percent / 100) * 2 * digitCount) < 1 && strokes > 0 === percent > 0, message);
}

/** Throws unless `sight` is true to one of the cases of spellings.js. */
function assertTrueTo(one, sight, digitCount, message) {
  const { written, worth, inNodeUnit, isDead, isText, numerals, percent } = one;
  if (numerals) return assertReadsAs(numerals, sight, digitCount, message);
  if (percent !== undefined) return assertIsBar(percent, sight, digitCount, message);
  if (sight === "-".repeat(digitCount)) {
    const fits = inNodeUnit && (written < 0 ? 1 : 0) + Math.abs(written).toFixed(0).length <= digitCount;
    return assert.ok(!fits, message);
  }
  assert.ok(!isDead, message);
  if (written === undefined) return assert.doesNotMatch(sight, /^-?[\d. ]*$/, message);
  const [, number, fraction = "", rest] = /^(-?\d+(?:\.(\d+))?)(.*)$/.exec(sight) ?? assert.fail(message);
  const isNear = (amount) => Math.abs(number - amount) <= 0.5 * 10 ** -fraction.length + 1e-9;
  // Text keeps its letters, some of which look like numerals; only a cut number is a lie there.
  if (isText) return assert.ok(rest || Math.abs(number) >= Math.abs(written), message);
  assert.ok(isNear(worth) || (isNear(written) && rest.startsWith("x")), message);
}

/** After a good value, any payload shows as its own value, as dashes, or as text that is no number. */
function checkSequences(boards, numRuns) {
  const sequences = fc
    .constantFrom(...NUMBER_NODES)
    .chain(([options, cases]) =>
      fc.tuple(fc.constant(options), fc.array(cases, { minLength: 8, maxLength: 8 })),
    );
  const run = async (board, [options, cases], inObject) => {
    const device = new Device({ ...board, backend: "emulator", refreshMs: 0, timeZone: "UTC" });
    const { digits } = device.panel;
    for (const one of cases) {
      await device.write(options.format === "time" ? "7:47" : 47, options);
      const wraps = inObject && options.format && one.payload !== undefined;
      await device.write(wraps ? { number: one.payload } : one.payload, options).catch(() => {});
      const sight = sightOf(device);
      assertTrueTo(one, sight, digits.length, `${String(one.payload)} is seen as "${sight}"`);
    }
    device.close();
  };
  return fc.assert(fc.asyncProperty(fc.constantFrom(...boards), sequences, fc.boolean(), run), {
    seed: 1628,
    numRuns,
  });
}

module.exports = { checkReadBack, checkSequences };
