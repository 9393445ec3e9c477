const assert = require("node:assert/strict");
const fs = require("node:fs");
const { Emulator } = require("../../src");
const { readShared, SHARED } = require("../support/shared");

// What each trace's notes say that its driver does wrong.
const BREACHES = {
  "libpt6964-keys.json": ["contention"],
  "maxint-keys.json": ["contention"],
  "openvfd-keys.json": ["write-in-read-mode"],
  "saper2-text.json": ["data-after-setting"],
  "venkatesh-keys.json": ["contention"],
};

describe("traces of other drivers", () => {
  for (const file of fs.readdirSync(`${SHARED}/peer-traces`)) {
    it(file, () => {
      const { events, keysHeld, expect } = readShared(`peer-traces/${file}`);
      const emulator = new Emulator({ chip: "AIP1628" });
      const powerOn = emulator.state;
      for (const { ks, k } of keysHeld) emulator.setKey(ks, k, true);
      for (const [ns, pin, level] of events) {
        if (pin === "read") assert.equal(emulator.readDio(ns), level, `the read at ${ns} ns`);
        else emulator.setPin(pin, level, ns);
      }
      const ram = expect.ram.map((byte, address) => byte ?? powerOn.ram[address]);
      assert.deepEqual(emulator.state, { ram, grids: expect.grids ?? 7, on: expect.on, level: expect.level });
      assert.deepEqual([...new Set(emulator.violations.map(({ rule }) => rule))], BREACHES[file] ?? []);
    });
  }
});
