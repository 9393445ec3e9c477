const assert = require("node:assert/strict");
const { Emulator } = require("../../src");

/** A host that follows the datasheet's drawing, one step at a time. A 1 is a released line. */
function hostOf(stepNs = 3000) {
  const chip = new Emulator({ chip: "TM1637" });
  let now = 0;
  const host = {
    chip,
    set(pin, drive, afterNs = stepNs) {
      now += afterNs;
      chip.setPin(pin, drive, now);
    },
    /** One clock pulse. Gives the level on DIO at its end. */
    clock(drive = "z") {
      host.set("clk", 0);
      host.set("dio", drive, stepNs / 2);
      host.set("clk", 1, stepNs / 2);
      return chip.readDio();
    },
    bits(byte, count = 8, high = "z") {
      for (let bit = 0; bit < count; bit++) host.clock((byte >> bit) & 1 ? high : 0);
    },
    start: () => host.set("dio", 0),
    stop() {
      host.clock(0);
      host.set("dio", "z");
    },
    /** Gives the level in each byte's ACK slot. */
    frame(...bytes) {
      host.start();
      const acks = bytes.map((byte) => {
        host.bits(byte);
        return host.clock();
      });
      host.stop();
      return acks;
    },
    readKey() {
      host.start();
      host.bits(0x42);
      host.clock();
      let code = 0;
      for (let bit = 0; bit < 8; bit++) code |= host.clock() << bit;
      host.clock();
      host.stop();
      return code;
    },
    rules: () => chip.violations.map(({ rule }) => rule),
  };
  return host;
}

describe("the emulated TM1637", () => {
  it("acknowledges each byte, and lets go of DIO afterwards", () => {
    const host = hostOf();
    assert.deepEqual(
      [host.frame(0x40), host.frame(0xc0, 0xff, 0x80), host.frame(0x8a)],
      [[0], [0, 0, 0], [0]],
    );
    const { ram, on, level } = host.chip.state;
    assert.deepEqual(
      [ram.slice(0, 2), on, level, host.chip.readDio(), host.rules()],
      [[0xff, 0x80], true, 2, 1, []],
    );
  });

  it("has a byte for each grid, counts from address 5 to 0, and ignores data from 6 on", () => {
    const host = hostOf();
    host.frame(0xc4, 0x01, 0x80, 0, 0, 0x04, 0);
    host.frame(0x88);
    assert.deepEqual([host.chip.lit.join(" "), host.rules()], ["3,3 5,1 6,8", []]);
    host.frame(0xc6, 0xff, 0xff);
    assert.deepEqual([host.chip.state.ram, host.rules()], [[0, 0, 4, 0, 1, 0x80], ["address-range"]]);
  });

  it("gives the datasheet's code for each key, one key at a time", () => {
    const host = hostOf();
    const codes = [1, 2].flatMap((k) =>
      [1, 2, 3, 4, 5, 6, 7, 8].map((ks) => {
        host.chip.setKey(ks, k, true);
        const code = host.readKey();
        host.chip.setKey(ks, k, false);
        return code.toString(16);
      }),
    );
    assert.equal(codes.join(" "), "f7 f6 f5 f4 f3 f2 f1 f0 ef ee ed ec eb ea e9 e8");
    assert.equal(host.readKey(), 0xff);
    host.chip.setKey(2, 1, true);
    host.chip.setKey(3, 2, true);
    assert.deepEqual([host.readKey(), host.rules()], [0xf6, []]);
    assert.throws(() => host.chip.setKey(9, 1, true), /it scans KS1-8 and K1-2/);
    assert.throws(() => host.set("stb", 0), /The TM1637 has no STB/);
  });

  // prettier-ignore
  for (const [rule, what, act, stepNs] of [
    ["contention", "DIO is high at the ACK", (host) => [host.start(), host.bits(0x8f, 8, 1), host.clock()]],
    ["contention", "DIO is driven during a key read", (host) => [host.start(), host.bits(0x42), host.clock(), host.clock(0)]],
    ["no-start", "a byte has no start", (host) => host.bits(0x8f)],
    ["partial-byte", "a stop cuts a byte off", (host) => [host.start(), host.bits(0x8f, 7), host.stop()]],
    ["partial-byte", "DIO falls while CLK is high", (host) => [host.start(), host.bits(0x8f, 3), host.start()]],
    ["unknown-command", "a mode command comes", (host) => host.frame(0x03)],
    ["write-in-read-mode", "data follows a key read", (host) => [host.readKey(), host.frame(0xc0, 1)]],
    ["clock-period", "a write is faster than 500 kHz", (host) => host.frame(0x40), 990],
    ["clock-period", "a key read is at 250 kHz", (host) => host.readKey(), 2000],
    ["PWCLK", "a pulse is under 400 ns", (host) => [host.start(), host.set("clk", 0), host.set("clk", 1, 399)]],
    ["tSETUP", "DIO is late", (host) => [host.start(), host.set("clk", 0), host.set("dio", 1), host.set("clk", 1, 99)]],
  ]) {
    it(`reports ${rule} when ${what}`, () => {
      const host = hostOf(stepNs);
      act(host);
      assert.deepEqual([host.rules(), host.chip.state.on], [[rule], what === "DIO is high at the ACK"]);
    });
  }

  it("takes a write at 500 kHz", () => {
    const host = hostOf(1000);
    host.frame(0x8f);
    assert.deepEqual([host.chip.state.on, host.rules()], [true, []]);
  });
});
