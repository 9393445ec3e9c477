const assert = require("node:assert/strict");
const { Emulator } = require("../../src");
const { hostOf } = require("../support/host");

function rig(chip = "AIP1628", times, options) {
  const emulator = new Emulator({ chip, ...options });
  return {
    emulator,
    host: hostOf(emulator, times),
    rules: () => emulator.violations.map(({ rule }) => rule),
  };
}

describe("emulator", () => {
  for (const [chip, grids, scans] of [
    ["SM1628", 4, false],
    ["AIP1628", 7, true],
    ["FED1628", 7, true],
    ["SW1628", 7, true],
    ["GS1628", 7, true],
    ["PT6964", 7, true],
  ]) {
    it(`powers on as a ${chip} does`, () => {
      const { emulator, host } = rig(chip);
      const { ram, ...rest } = emulator.state;
      assert.deepEqual(rest, { grids, on: false, level: 0 });
      assert.equal(ram.length, 14);
      assert.ok(new Set(ram).size > 7, "RAM holds garbage");
      emulator.setKey(1, 1, true);
      assert.equal(host.read()[0], scans ? 1 : 0);
    });
  }

  it("gives the SM1628 sheet's two key examples, and stops its scan at a mode change", () => {
    const { emulator, host } = rig("SM1628");
    host.send(0x88, 0x80);
    emulator.setKey(1, 1, true);
    assert.deepEqual(host.read(), [0x01, 0, 0, 0, 0]);
    emulator.setKey(1, 1, false);
    emulator.setKey(10, 2, true);
    host.send(0x00);
    assert.deepEqual(host.read(), [0, 0, 0, 0, 0x10]);
    host.send(0x03);
    assert.deepEqual(host.read(), [0, 0, 0, 0, 0]);
  });

  it("can set the key bits that only some chips leave undefined", () => {
    const firstByte = (chip) => rig(chip, {}, { undefinedBits: 1 }).host.read()[0];
    assert.deepEqual(
      ["SM1628", "FED1628", "AIP1628", "SW1628", "GS1628"].map(firstByte),
      [0xc0, 0xc0, 0, 0, 0],
    );
  });

  it("can give the first key bit before the first clock, and lets go when STB rises", () => {
    const levels = (earlyKeyBit, down) => {
      const { emulator, host, rules } = rig("AIP1628", {}, { earlyKeyBit });
      emulator.setKey(1, 1, down);
      host.set("stb", 0);
      host.bits(0x42);
      host.set("dio", "z", 200);
      const duringWait = emulator.readDio();
      host.set("stb", 1, 1000);
      return [duringWait, emulator.readDio(), ...rules()].join();
    };
    assert.deepEqual([levels(false, false), levels(true, false), levels(true, true)], ["1,1", "0,1", "1,1"]);
  });

  it("lights only what each mode drives, and turns off at a new mode", () => {
    const { emulator, host } = rig();
    host.send(0x40, [0xc0, ...Array(14).fill(0xff)]);
    for (const [mode, count] of [
      [0, 4 * 13],
      [1, 5 * 12],
      [2, 6 * 11],
      [3, 7 * 10],
    ]) {
      host.send(mode);
      assert.deepEqual(emulator.lit, []);
      host.send(0x88 + mode, mode);
      assert.equal(emulator.lit.length, count);
      assert.equal(emulator.state.level, mode);
      assert.ok(emulator.lit.every(([, seg]) => seg !== 11 && seg <= 14 - mode));
    }
  });

  it("increments or holds the address, and ignores a command's spare bits", () => {
    const { emulator, host, rules } = rig();
    host.send(0x70, [0xf2, 1, 2], 0x44, [0xc4, 3, 4]);
    assert.deepEqual(emulator.state.ram.slice(2, 5), [1, 2, 4]);
    assert.deepEqual(rules(), []);
  });

  it("is a TM1638: 16 bytes, 24 keys, no mode command", () => {
    const { emulator, host, rules } = rig("TM1638");
    emulator.setKey(1, 3, true);
    emulator.setKey(8, 1, true);
    assert.deepEqual(host.read(4), [0x01, 0, 0, 0x40]);
    host.send(0x40, [0xc0, ...Array(15).fill(0), 0x02], 0x88, 0x00);
    assert.deepEqual(emulator.lit, [[8, 10]]);
    assert.deepEqual(rules(), ["unknown-command"]);
  });

  describe("reports by name and carries on:", () => {
    const cut = (host) => {
      host.set("stb", 0, 2000);
      for (const [value, count] of [
        [0xc0, 8],
        [0x5a, 8],
        [0xff, 7],
      ])
        host.bits(value, count);
      host.set("stb", 1, 1000);
    };
    const wiggle = (afterNs, thenNs) => (host) => {
      host.set("stb", 0, 2000);
      host.bits(0, 6);
      host.set("clk", 0, 1000);
      if (!afterNs) host.set("dio", 1, 1000);
      host.set("clk", 1, thenNs);
      if (afterNs) host.set("dio", 1, afterNs);
    };
    const write = (host) => host.send(0x40, 0x8f);
    const BREACHES = [
      ["PWCLK", { low: 399 }, write, { low: 400 }],
      ["PWCLK", { high: 399 }, write, { high: 400 }],
      ["clock-period", { low: 499, high: 500 }, write, { low: 500, high: 500 }],
      ["PWSTB", { gap: 999 }, write, { gap: 1000 }],
      ["tCLK-STB", { tail: 999 }, write, { tail: 1000 }],
      ["tWAIT", { wait: 999 }, (host) => host.read(), { wait: 1000 }],
      ["tSETUP", {}, wiggle(0, 99)],
      ["tHOLD", {}, wiggle(99, 1000)],
      ["partial-byte", {}, cut],
      ["contention", {}, (host) => host.read(5, false)],
      ["address-range", {}, (host) => host.send([0xcd, 1, 2])],
      ["write-in-read-mode", {}, (host) => host.send(0x42, [0xc0, 1])],
      ["test-mode", {}, (host) => host.send(0x48)],
      ["data-after-setting", {}, (host) => host.send([0x40, 1])],
      ["stray-data", {}, (host) => host.send([0x8f, 1])],
    ];
    for (const [rule, times, act, justEnough] of BREACHES) {
      it(`${rule} ${JSON.stringify(times)}`, () => {
        const bad = rig("AIP1628", times);
        act(bad.host);
        assert.deepEqual([...new Set(bad.rules())], [rule]);
        if (!justEnough) return;
        const good = rig("AIP1628", justEnough);
        act(good.host);
        assert.deepEqual(good.rules(), []);
      });
    }

    it("keeps earlier bytes, and stores only the data that the chip would", () => {
      const { emulator, host } = rig();
      const before = emulator.state.ram;
      cut(host);
      host.send(0xc4, [0x40, 7, 8], [0xcd, 9, 10, 11], 0x42, [0xc2, 12]);
      assert.deepEqual(emulator.state.ram, Object.assign(before, { 0: 0x5a, 4: 7, 5: 8, 13: 9 }));
    });

    it("Titan's longer tWAIT", () => {
      const { host, rules } = rig("TM1628", { wait: 1999 });
      host.read();
      assert.deepEqual(rules(), ["tWAIT"]);
    });

    it("at most the latest 100", () => {
      const { host, rules } = rig();
      host.send(...Array(500).fill(0x48), [0x8f, 1]);
      assert.equal(rules().length, 100);
      assert.equal(rules().at(-1), "stray-data");
    });
  });

  it("refuses a wrong chip, pin or key", () => {
    assert.throws(() => new Emulator({ chip: "TM9999" }), /chip must be one of SM1628.*"TM9999"/);
    assert.throws(() => new Emulator().setPin("sda", 0, 0), /"sda"/);
    assert.throws(() => new Emulator().setKey(1, 3, true), /no key KS1-K3/);
  });
});
