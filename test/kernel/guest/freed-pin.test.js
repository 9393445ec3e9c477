const assert = require("node:assert/strict");
const fs = require("node:fs");
const { mock } = require("node:test");
const { Device } = require("../../..");
const { eventually } = require("../../support/eventually");
const { makeBusy } = require("./busy-pin");
const sim = require("./sim");

const DIO = sim.PINS[0].dio;
/** Enough to cover a whole retry, on either back end. */
const FILE_CALLS = 12;

/** Each takes DIO away, and returns the function that frees it. */
const OBSTACLES = {
  busy: () => makeBusy(DIO),
  reserved() {
    sim.reserve(DIO);
    return () => sim.reserve();
  },
};

/** Runs `action` just before this process opens or writes a file for the nth time from now. */
function beforeFileCall(nth, action) {
  let calls = 0;
  for (const name of ["openSync", "writeFileSync"]) {
    const original = fs[name];
    mock.method(fs, name, (...args) => {
      if (++calls === nth) action();
      return original(...args);
    });
  }
}

describe("a pin that comes free in the middle of a retry", () => {
  for (const backend of ["onoff", "chardev"]) {
    for (const [obstacle, takeDio] of Object.entries(OBSTACLES)) {
      it(`gives no other fault than "${obstacle}" through ${backend}, and gets its pull-up`, async () => {
        for (let nth = 1; nth <= FILE_CALLS; nth++) {
          sim.load();
          const freeDio = takeDio();
          const device = new Device({ ...sim.PINS[0], backend, refreshMs: 0 });
          try {
            const first = device.health.detail;
            assert.match(first, new RegExp(`GPIO ${DIO} is ${obstacle}`));
            const details = new Set([first]);
            device.inner.driver.on("health", () => details.add(device.health.detail));
            beforeFileCall(nth, freeDio);
            await eventually(() => assert.equal(device.health.state, "ok"));
            assert.deepEqual(
              [nth, [...details], sim.state().pulledUp.includes(DIO)],
              [nth, [first, ""], true],
            );
          } finally {
            mock.restoreAll();
            device.close();
          }
        }
      });
    }
  }
});
