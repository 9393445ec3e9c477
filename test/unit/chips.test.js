const assert = require("node:assert/strict");
const { CHIPS, Emulator, PRESETS } = require("../../src");
const { Takeover } = require("../../src/device/takeover");
const { useBench } = require("../support/device");
const { hostOf } = require("../support/host");

const from = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index);
const rulesOf = (emulator) => emulator.violations.map(({ rule }) => rule);

// From the datasheets. `modes` is by command: grids, and the bits of a grid's word that light.
// `keys` is by K input: its bit for the odd and the even KS line of a byte.
const AS_1628 = {
  modes: { 0: [4, 0x3bff], 1: [5, 0x1bff], 2: [6, 0x0bff], 3: [7, 0x03ff] },
  ram: 14,
  keyBytes: 5,
  lastKs: 10,
  keys: { 1: [0x01, 0x08], 2: [0x02, 0x10] },
  /** The word of an 8 with its point, on the default panel. */
  eight: [0xff, 0x00],
};
const AS_1618 = {
  modes: { 0: [4, 0x381f], 1: [5, 0x181f], 2: [6, 0x081f], 3: [7, 0x001f] },
  ram: 14,
  keyBytes: 3,
  lastKs: 5,
  keys: { 2: [0x02, 0x10] },
  eight: [0x1f, 0x38],
};
const SHEETS = {
  TM1618: AS_1618,
  AIP1618: AS_1618,
  FD620: {
    modes: { 0: [4, 0x207f], 1: [5, 0x007f] },
    ram: 10,
    keyBytes: 4,
    lastKs: 7,
    keys: { 1: [0x01, 0x08] },
    eight: [0x7f, 0x20],
  },
  TM1620: { ...AS_1628, modes: { 0: [4, 0x30ff], 1: [5, 0x10ff], 2: [6, 0x00ff] }, ram: 12, keyBytes: 0 },
  PT6961: {
    ...AS_1628,
    modes: { 2: [6, 0x0fff], 3: [7, 0x07ff] },
    keys: { ...AS_1628.keys, 3: [0x04, 0x20] },
  },
  CS1694: { ...AS_1628, modes: { 2: [6, 0x0bff], 3: [7, 0x03ff] } },
  FD628: AS_1628,
  PT6964: { ...AS_1628, noise: 0xc0 },
  TM1668: AS_1628,
};

describe("chips", () => {
  const bench = useBench();

  for (const [chip, { modes, ram, keyBytes, lastKs, keys, eight, noise = 0 }] of Object.entries(SHEETS)) {
    it(`${chip}: lights each mode's LEDs, and ignores and reports a mode that it lacks`, () => {
      for (const command of from(0, 3)) {
        const emulator = new Emulator({ chip });
        const host = hostOf(emulator);
        host.send(0x40, [0xc0, ...Array(ram).fill(0xff)], 0x88);
        const before = emulator.state;
        host.send(command);
        assert.deepEqual(rulesOf(emulator), modes[command] ? [] : ["unknown-command"]);
        if (!modes[command]) {
          assert.deepEqual(emulator.state, before);
          continue;
        }
        host.send(0x88);
        const [grids, word] = modes[command];
        const segs = from(1, 16).filter((seg) => word & (1 << (seg - 1)));
        assert.deepEqual(
          emulator.lit,
          from(1, grids).flatMap((grid) => segs.map((seg) => [grid, seg])),
        );
      }
    });

    it(`${chip}: is sent the mode that its panel needs`, () => {
      for (const [command, [grid]] of Object.entries(modes)) {
        const { device } = bench.start({ chip, panel: { digits: [{ a: [grid, 1] }] } });
        assert.equal(device.inner.driver.monitor(1, "notable").frames[0].sent, `0${command}`);
      }
    });

    it(`${chip}: shows the default panel with no breach at 1 MHz`, async () => {
      const { device, emulator } = bench.start({ chip, clockKHz: 1000 });
      await device.write("8.8.8.8.");
      assert.deepEqual(emulator.state.ram, [
        ...eight,
        ...eight,
        ...eight,
        ...eight,
        ...Array(ram - 8).fill(0),
      ]);
      assert.equal(emulator.lit.length, 32);
      assert.deepEqual(emulator.violations, []);
    });

    if (!keyBytes) continue;
    for (const earlyKeyBit of [false, true])
      it(`${chip}: has each key at its bit, and no others, with the display off${earlyKeyBit ? " and an early first bit" : ""}`, async () => {
        const { device, emulator } = bench.start({ chip, earlyKeyBit, brightness: 0, refreshMs: 0 });
        const watch = device.watchKeys(() => {});
        for (const ks of from(1, 11)) {
          for (const k of from(1, 4)) {
            if (ks > lastKs || !keys[k]) {
              assert.throws(() => emulator.setKey(ks, k, true), /has no key KS/);
              continue;
            }
            emulator.setKey(ks, k, true);
            await bench.tick(100);
            assert.deepEqual(watch.pressed(), [`KS${ks}-K${k}`]);
            const expected = Array(keyBytes).fill(noise);
            expected[Math.ceil(ks / 2) - 1] |= keys[k][ks % 2 ? 0 : 1];
            assert.deepEqual([...(await device.sendRaw(0x42)).read], expected);
            emulator.setKey(ks, k, false);
          }
        }
        assert.deepEqual(emulator.violations, []);
      });
  }

  it("keeps the FD628's 500 ns pulse at any clock, and reports a shorter one", () => {
    for (const clockKHz of [100, 500, 501, 556, 800, 1000])
      assert.deepEqual(bench.start({ chip: "FD628", clockKHz, verify: true }).emulator.violations, []);
    const rulesAt450 = (chip) => {
      const emulator = new Emulator({ chip });
      hostOf(emulator, { low: 450 }).send(0x40);
      return rulesOf(emulator);
    };
    assert.deepEqual(["FD628", "AIP1628"].map(rulesAt450), [["PWCLK"], []]);
  });

  for (const [chip, grids, otherMode] of [
    ["FD628", 7, 0x00],
    ["FD620", 4, 0x01],
  ]) {
    it(`${chip}: powers on with ${grids} grids, and stops its key scan at a mode change`, () => {
      const emulator = new Emulator({ chip });
      const host = hostOf(emulator);
      emulator.setKey(1, 1, true);
      assert.deepEqual([emulator.state.grids, host.read()[0]], [grids, 1]);
      host.send(otherMode);
      assert.equal(host.read()[0], 0);
    });
  }

  it("hears an FD620's keys in its 5-grid mode with the display off, also after a power cut", async () => {
    const { device, emulator } = bench.start({ chip: "FD620", panel: "generic-5", brightness: 0 });
    const watch = device.watchKeys(() => {});
    for (const ks of [1, 2]) {
      emulator.setKey(ks, 1, true);
      await bench.tick(1100);
      assert.equal(watch.pressed().length, ks);
      emulator.powerCycle();
    }
  });

  it("knows the lowest supply of the smaller relatives", () => {
    const volts = { FD620: 3, AIP1618: 3, TM1620: 3, CS1694: 4.5, TM1618: 4.5 };
    for (const [chip, lowest] of Object.entries(volts))
      assert.equal(new Emulator({ chip }).chip.minSupplyVolts, lowest, chip);
  });

  it("gives the TM1668 a 2 µs tWAIT", () => {
    const tm1668 = new Emulator({ chip: "TM1668" });
    hostOf(tm1668, { wait: 1500 }).read();
    assert.deepEqual(rulesOf(tm1668), ["tWAIT"]);
  });

  it("fits the generic digits to a chip's own lines", () => {
    const wiringOn = (chip, panel) => bench.start({ chip, panel }).device.panel.wiring;
    for (const { name } of CHIPS.filter(({ name }) => !/1618|FD620/.test(name)))
      assert.deepEqual(wiringOn(name), PRESETS[0].wiring);
    const { g, dp } = wiringOn("TM1618", "generic-5").digits[4];
    assert.deepEqual([g, dp], [[[5, 13]], undefined]);
    assert.throws(() => wiringOn("FD620", "generic-6"), /the FD620 has no GRID6/);
  });

  it("never asks a chip with no keys, nor takes it for unplugged", async () => {
    const { device, port } = bench.start({ chip: "TM1620", verify: true });
    port.unplugged = true;
    const watch = device.inner.keys.watchPressed(() => {});
    const takeover = new Takeover(device.inner, () => {});
    await bench.tick(1500);
    takeover.end();
    await bench.tick(1500);
    assert.deepEqual(
      [device.health.state, device.inner.driver.expectsAnswer, watch.pressed()],
      ["ok", false, []],
    );
    assert.deepEqual(
      device.inner.driver.monitor(1, "all").frames.filter(({ sent }) => sent === "42"),
      [],
    );
    assert.throws(() => device.watchKeys(() => {}), /^Error: The TM1620 has no keys$/);
  });

  it("puts a command that the chip lacks into words", async () => {
    const { device, emulator } = bench.start({ chip: "TM1620" });
    const { read, decoded } = await device.sendRaw(["03", "42"]);
    assert.equal(read.length, 0);
    assert.match(decoded.join(), /has no mode 3.*has no keys/);
    assert.deepEqual(rulesOf(emulator), ["unknown-command", "unknown-command"]);
    assert.equal(device.health.state, "ok");
  });
});
