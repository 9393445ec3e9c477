const assert = require("node:assert/strict");
const { formatWiring, parseWiring, PRESETS } = require("../../src");
const { decodeFile } = require("../../src/board/json");
const { useBench } = require("../support/device");

const CLEAN = {
  digits: [
    {
      a: [1, 1],
      colon: [
        [5, 1],
        [5, 2],
      ],
    },
  ],
  indicators: { play: [5, 3] },
  keys: { eject: [1, 2] },
};
const TEXT = JSON.stringify(CLEAN, null, 2);

describe("wirings", () => {
  const bench = useBench();

  for (const [how, text] of Object.entries({
    "a byte-order mark and CRLF": `\ufeff${TEXT.replaceAll("\n", "\r\n")}`,
    "upper-case names": TEXT.replace(/"(a|colon|digits)"/g, (name) => name.toUpperCase()),
    "numbers as text": TEXT.replace(/\d/g, '"$&"'),
    "curly quotes and no-break spaces": TEXT.replace(/"(\w+)"/g, "“$1”").replaceAll(" ", "\u00a0"),
    "a comment and a trailing comma": `// mine\n${TEXT.slice(0, -1)},}`,
    "a Markdown fence": `\`\`\`json\n${TEXT}\n\`\`\`\n`,
    "extra fields": JSON.stringify({ name: "x", notes: ["y"], version: "1", ...CLEAN }),
  })) {
    it(`load with ${how}`, () => {
      assert.deepEqual(parseWiring(text), {
        digits: [
          {
            a: [[1, 1]],
            colon: [
              [5, 1],
              [5, 2],
            ],
          },
        ],
        indicators: new Map([["play", [[5, 3]]]]),
        keys: new Map([["eject", [1, 2]]]),
      });
    });
  }

  it("load from UTF-16 files, and refuse a legacy code page", () => {
    const utf16 = Buffer.from(`\ufeff${TEXT}`, "utf16le");
    assert.equal(decodeFile(utf16), TEXT);
    assert.equal(decodeFile(utf16.swap16()), TEXT);
    assert.throws(() => decodeFile(Buffer.from('"é"', "latin1")), /not UTF-8/);
  });

  // prettier-ignore
  for (const [panel, cause, chip] of [
    ['{\n "digits": [\n {"a" [1,1]}]}', /line 3, column 7: colon expected/],
    ['{"digits": [], "keys": {"a": [1,1], "a": [2,1]}}', /column 37: "a" is given twice/],
    [{ digits: [], keys: { ok: [1, 1], OK: [2, 1] } }, /"OK" twice/],
    [{ digits: [{}, { c: [1, 11] }] }, /digit 2, segment c \(GRID1\/SEG11\): the SM1628 has no SEG11/],
    [{ digits: [{ a: [7, 1] }], indicators: { rec: [1, 12] } }, /"rec" \(GRID1\/SEG12\) and digit 1, segment a \(GRID7\/SEG1\)/],
    [{ digits: [{ a: [7, 12] }] }, /digit 1, segment a .* both SEG12 and GRID7/],
    [{ digits: [{ i: [1, 1] }] }, /digit 1: a segment must be one of a, b.*g1, g2, h, j.*"i"/],
    [{ digits: [{ a: [0, 1] }] }, /digit 1, segment a: grid must be/],
    [{ digits: [{ a: [1, 2, 3] }] }, /segment a must be two numbers/],
    [{ digits: [], keys: { ok: [1, 3] } }, /key "ok": the SM1628 has no key KS1-K3/],
    [{ digits: [], keys: { "KS1-K1": [2, 1] } }, /wired to KS2-K1/],
    [{ version: 2, digits: [] }, /version must be 1/], [{}, /digits must be a list/], [5, /must be an object/],
    [`{"digits": [], "x": "${"é".repeat(33_000)}"}`, /over 64 KB/], ["[".repeat(60_000), /nested too deeply/],
    ["generic-9", /one of generic-4.*"generic-9"/],
    ["tm1638-led-and-key", /preset tm1638-led-and-key does not fit the SM1628.*That board has a TM1638/],
    ["sat-receiver-pt6964", /does not fit the TM1638.*no SEG12/, "TM1638"],
  ]) {
    it(`are refused: ${cause.source}`, () => assert.throws(() => bench.start({ panel, chip }), cause));
  }

  it("take the fewest grids that cover them", () => {
    const gridsFor = (led) =>
      bench.start({ chip: "AIP1628", panel: { digits: [{ a: led }] } }).emulator.state.grids;
    assert.deepEqual(
      [
        [1, 1],
        [4, 14],
        [5, 13],
        [6, 12],
        [7, 10],
      ].map(gridsFor),
      [4, 4, 5, 6, 7],
    );
  });

  it("treat __proto__ and constructor as plain names", async () => {
    const panel = '{"digits": [], "indicators": {"__proto__": [1,1]}, "keys": {"__proto__": [2,1]}}';
    const { device, emulator } = bench.start({ panel });
    await device.write(JSON.parse('{"indicators": {"__PROTO__": true}}'));
    assert.deepEqual(emulator.lit, [[1, 1]]);
    assert.equal(device.panel.keyName([2, 1]), "__proto__");
    assert.deepEqual(parseWiring(formatWiring(device.panel.wiring)), device.panel.wiring);
    await assert.rejects(device.write({ indicators: { constructor: true } }), /no indicator "constructor"/);
  });

  it("of every preset fit its chip, and survive export", () => {
    for (const { id, chip, wiring } of PRESETS) {
      assert.deepEqual(
        parseWiring(formatWiring(bench.start({ chip, panel: id }).device.panel.wiring)),
        wiring,
      );
    }
  });
});
