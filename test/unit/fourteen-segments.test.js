const assert = require("node:assert/strict");
const { formatWiring, parseWiring } = require("../../src");
const { setLeds } = require("../../src/chip/leds");
const { cellsToText } = require("../../src/format/font");
const { useBench } = require("../support/device");
const { FOURTEEN_SEGMENT_KINDS, wideBoard } = require("../support/segments");

const CAPITALS_AND_NUMERALS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
const { full, seven } = FOURTEEN_SEGMENT_KINDS;

describe("fourteen segments", () => {
  const bench = useBench();

  /** A board with these kinds of digit. `show` gives the names of each digit's lit segments, as the board is built. */
  function start(kinds, options) {
    const panel = wideBoard(kinds);
    const { device, emulator } = bench.start({ chip: "TM1638", panel, ...options });
    const isLit = (led) => emulator.lit.some((other) => String(other) === String(led));
    const sight = () =>
      panel.digits.map((digit) =>
        Object.keys(digit)
          .filter((name) => isLit(digit[name]))
          .join(" "),
      );
    const show = (...write) => device.write(...write).then(sight);
    return { device, emulator, show, sight };
  }

  it("lights the preset's lines: a-f on SEG1-6, g on 7, h, j, k on 8-10, and l, m, n on 12-14", async () => {
    const glyphs = { 1: "ag", 2: "hjk", 3: "lmn", 4: "f g2" };
    const { device, emulator } = bench.start({ panel: "generic-14-segment", glyphs });
    await device.write("1234");
    assert.deepEqual(emulator.state.ram.slice(0, 8), [0x41, 0, 0x80, 0x03, 0, 0x38, 0x60, 0]);
    assert.equal(emulator.state.grids, 4);
  });

  it("letters the inner segments clockwise from the upper left diagonal", async () => {
    const { show } = start([full, full, full, full]);
    assert.deepEqual(await show("/\\+Y"), ["k n", "h l", "g1 g2 j m", "h k m"]);
  });

  for (const [kind, segments] of Object.entries(FOURTEEN_SEGMENT_KINDS)) {
    if (kind === "seven") continue;
    for (const flip of [false, true]) {
      it(`keeps all capitals and numerals apart, and reads each back: ${kind}${flip ? ", flipped" : ""}`, async () => {
        const { device, emulator, show } = start([segments], { flip });
        const seen = new Set([""]);
        for (const character of CAPITALS_AND_NUMERALS) {
          seen.add((await show({ text: character }))[0]);
          const cell = device.panel.cellIn(setLeds(device.panel.blankPicture(), emulator.lit), 0);
          assert.equal(cellsToText([cell], device.panel.field), character);
        }
        assert.equal(seen.size, 37);
      });
    }
  }

  it("shows a byte as on seven segments, with both halves for g", async () => {
    const { show } = start([[...full, "dp"], full, full]);
    assert.deepEqual(await show([0xc0, 0x3f, 0x76]), ["g1 g2 dp", "a b c d e f", "b c e f g1 g2"]);
  });

  it("lights a joined pair for either of its names, however the wiring lists it", async () => {
    const glyphs = { x: "j", y: "m", z: "g1" };
    const { oneMiddleBar, joinedUprights, joinedByOneName } = FOURTEEN_SEGMENT_KINDS;
    const { show } = start([joinedUprights, joinedByOneName, oneMiddleBar], { glyphs });
    assert.deepEqual(await show("xyz"), ["j m", "j", "g"]);
  });

  it("turns each segment half way round with flip", async () => {
    const { show } = start([full, full, seven], { flip: true, glyphs: { x: "g1hjk", y: "ag2lmn" } });
    assert.deepEqual(await show("Lxy"), ["d g1 h j k", "g2 l m n", "a b c"]);
  });

  it("gives each digit of a mixed panel its own font, also while text scrolls", async () => {
    const { show, sight } = start([seven, full, seven]);
    assert.deepEqual(await show("TTT0", { scrollMs: 100 }), ["d e f g", "a j m", "d e f g"]);
    await bench.tick(200);
    assert.deepEqual(sight(), ["d e f g", "a b c d e f k n", ""]);
    await bench.tick(100);
    assert.deepEqual(sight(), ["a b c d e f", "", ""]);
  });

  it("keeps a built-in character on seven segments when its glyph is for fourteen", async () => {
    const { show } = start([seven, full, seven], { glyphs: { 1: "jm", "€": "adefg1" } });
    assert.deepEqual(await show("11€"), ["b c", "j m", "a d e f g"]);
  });

  it("shows the seven-segment letter on a digit that lacks a part of the other", async () => {
    const noUprights = full.filter((name) => !"jm".includes(name));
    const { show } = start([noUprights, noUprights, noUprights], { glyphs: { "★": "hjklmn" } });
    // Without its uprights, B would be a 3.
    assert.deepEqual(await show("BX★"), ["c d e f g1 g2", "h k l n", "h k l n"]);
  });

  describe("with one upright", () => {
    /** Whether the lone j lights for glyphs of j and of m. T needs both, and is else a seven-segment t. */
    async function lightsOf(m, flip = false) {
      const [digit] = wideBoard([joinedByOneName]).digits;
      const panel = formatWiring(parseWiring(JSON.stringify({ digits: [{ ...digit, m }] })));
      const { device, emulator } = bench.start({ chip: "TM1638", panel, flip, glyphs: { x: "aj", y: "am" } });
      const lit = [];
      for (const text of ["x", "y", "T"]) {
        await device.write({ text });
        lit.push(emulator.lit.some((led) => String(led) === String(digit.j)));
      }
      return lit;
    }
    const { joinedByOneName } = FOURTEEN_SEGMENT_KINDS;

    it("takes it for both if the other is left out, null or empty", async () => {
      for (const m of [undefined, null, []]) assert.deepEqual(await lightsOf(m), [true, true, true]);
    });

    it("takes it for itself if the other is dead", async () => {
      assert.deepEqual(await lightsOf("dead"), [true, false, false]);
      assert.deepEqual(await lightsOf(" Dead", true), [false, true, false]);
    });
  });

  it("tells milli from mega", async () => {
    const [milli, mega] = await start([full, full]).show("mM");
    assert.notEqual(milli, mega);
  });

  it("leaves off a unit that passes for a numeral at a glance, and shows one that only does on seven", async () => {
    const readoutOf = async (panel, reading) => {
      const { device } = bench.start({ panel });
      await device.write(reading);
      return device.readout.text;
    };
    assert.equal(await readoutOf("generic-14-segment", "125 s"), "125");
    assert.equal(await readoutOf("generic-14-segment", "125 g"), "125g");
    assert.equal(await readoutOf("generic-4", "125 g"), "125");
  });

  it("reads a text that is partly covered as its letters", async () => {
    const { device } = bench.start({ panel: "generic-14-segment" });
    await device.write("SOS!");
    await device.write(0, { start: 4 });
    assert.equal(device.readout.text, "SOS0");
  });

  it("refuses a glyph with a letter that is no segment", () => {
    for (const letters of ["ai", "g3", "h1", "o"])
      assert.throws(() => start([full], { glyphs: { x: letters } }), /glyph for "x" must be segment letters/);
  });

  it("survives export as a wiring of version 1", () => {
    const wiring = wideBoard([full, seven, FOURTEEN_SEGMENT_KINDS.joinedUprights]);
    const exported = JSON.parse(formatWiring(parseWiring(wiring)));
    assert.deepEqual(exported, { version: 1, ...wiring, indicators: {}, keys: {} });
  });
});
