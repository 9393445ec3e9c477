// A property of every wiring: a reading is seen as its value, rounded, or as dashes.
const assert = require("node:assert/strict");
const fc = require("fast-check");
const { SEGMENTS } = require("./arbitrary");
const { SHAPES } = require("./segments");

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

/** What a person sees: numerals, minus signs and points, with `x` for any other shape. */
function sightOf(digits, lit) {
  const shines = (leds) => leds?.some((led) => lit.some((other) => String(led) === String(other)));
  return digits
    .map((digit) => {
      const bars = SEGMENTS.slice(0, 7).reduce(
        (bits, name, bit) => (shines(digit[name]) ? bits | (1 << bit) : bits),
        0,
      );
      return (NUMERALS.get(bars) ?? "x") + (shines(digit.dp) ? "." : "");
    })
    .join("")
    .trim();
}

const SPELLINGS = {
  plain: (text) => text,
  comma: (text) => text.replace(".", ","),
  english: (text) => text.replace(/(?<!\..*)\B(?=(\d{3})+\.)/g, ","),
  german: (text) => SPELLINGS.english(text).replace(/[.,]/g, (mark) => (mark === "." ? "," : ".")),
  exponent: (text) => Number(text).toExponential(),
  arabic: (text) => text.replace(/\d/g, (numeral) => "٠١٢٣٤٥٦٧٨٩"[numeral]),
  number: Number,
};

const readings = fc.record({
  scaled: fc.oneof(fc.integer({ min: -9999, max: 9999 }), fc.integer({ min: -2e9, max: 2e9 })),
  places: fc.nat(4),
  spelling: fc.constantFrom(...Object.keys(SPELLINGS)),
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
    const { device, emulator } = bench.start({ ...board, refreshMs: 0 });
    const written = SPELLINGS[spelling]((scaled / 10 ** places).toFixed(places));
    const onNode = unitOnNode || spelling === "number";
    await device.write(onNode ? written : `${written} ${unit}`, { ...options, unit: onNode ? unit : "" });
    const { digits } = device.panel;
    // In whole numbers, so that a tie is exact.
    const roundedTo = (shown) =>
      shown >= places
        ? Math.abs(scaled) * 10 ** (shown - places)
        : Math.floor((2 * Math.abs(scaled) + 10 ** (places - shown)) / (2 * 10 ** (places - shown)));
    for (let step = 0; step < 4; step++, await bench.clock.tickAsync(300)) {
      const sight = sightOf(digits, emulator.lit);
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

module.exports = { checkReadBack };
