const assert = require("node:assert/strict");
const fs = require("node:fs");
const { Emulator } = require("../../src");
const { readShared, SHARED } = require("../support/shared");

// What each trace's notes say that its driver does wrong.
const BREACHES = {
  "micropython-clock.json": ["no-start", "contention"],
  "raspberrypi-number.json": ["contention"],
};

describe("traces of other TM1637 drivers", () => {
  for (const file of fs.readdirSync(`${SHARED}/tm1637-traces`)) {
    it(file, () => {
      const { events, expect } = readShared(`tm1637-traces/${file}`);
      const emulator = new Emulator({ chip: "TM1637" });
      const powerOn = emulator.state;
      for (const [ns, pin, level] of events) {
        if (pin === "read") assert.equal(emulator.readDio(ns), level, `the read at ${ns} ns`);
        else emulator.setPin(pin, level, ns);
      }
      const ram = expect.ram.map((byte, address) => byte ?? powerOn.ram[address]);
      assert.deepEqual(emulator.state, { ram, grids: 6, on: expect.on, level: expect.level });
      assert.deepEqual([...new Set(emulator.violations.map(({ rule }) => rule))], BREACHES[file] ?? []);
    });
  }
});
