// A Device in the test's own process, for tests that must say exactly when it works.
const assert = require("node:assert/strict");
const { Device } = require("../../../dist/src");
const { eventually } = require("../../support/eventually");
const sim = require("./sim");

async function withDevice(settings, use) {
  const device = new Device({ refreshMs: 0, ...settings });
  try {
    await eventually(() => assert.deepEqual(device.parts.driver.readKeys(), []));
    await use(device);
    assert.deepEqual(sim.breaches(), []);
  } finally {
    device.close();
  }
}

module.exports = { withDevice };
