// A Device in the test's own process, for tests that must say exactly when it works.
const assert = require("node:assert/strict");
const { Device } = require("../../..");
const { eventually } = require("../../support/eventually");
const sim = require("./sim");

async function withDevice(settings, use) {
  const device = new Device({ refreshMs: 0, ...settings });
  try {
    await eventually(() => assert.deepEqual(device.inner.driver.poller.read(), []));
    await use(device);
    assert.deepEqual(sim.breaches(), []);
  } finally {
    device.close();
  }
}

function readsEveryKey(device) {
  for (const keys of [...sim.ALL_KEYS.map((key) => [key]), sim.ALL_KEYS]) {
    sim.hold(keys);
    assert.deepEqual([device.inner.driver.poller.read(), device.health.state], [keys, "ok"]);
  }
}

module.exports = { readsEveryKey, withDevice };
