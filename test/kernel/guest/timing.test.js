const assert = require("node:assert/strict");
const os = require("node:os");
const { mock } = require("node:test");
const { withDevice } = require("./library");
const sim = require("./sim");

const UNHARMED = { breaches: [], digits: "06 5b 4f 66" };

describe("a slow DIO", () => {
  beforeEach(() => sim.load());

  // A call through sysfs takes longer than that here, so onoff could not fail this.
  it("is given 5 µs to rise, by the kernel's time", () =>
    withDevice({ ...sim.PINS[0], backend: "chardev" }, (device) => {
      sim.hold([[3, 2]]);
      // Only optimised code is fast enough here to come too early.
      for (let poll = 0; poll < 1000; poll++) assert.deepEqual(device.inner.driver.poller.read(), [[3, 2]]);
      assert.ok(sim.state().shortestSampleNs >= 5000, `${sim.state().shortestSampleNs} ns`);
    }));

  it("is given longer on a slower clock", () => {
    sim.tell("rise-ns", 200_000);
    return withDevice({ ...sim.PINS[0], clockKHz: 2 }, (device) => {
      sim.hold([[3, 2]]);
      assert.deepEqual(device.inner.driver.poller.read(), [[3, 2]]);
    });
  });
});

for (const backend of ["onoff", "chardev"]) {
  const settings = { ...sim.PINS[0], backend };

  describe(`a dozing PCIe link under ${backend}`, () => {
    afterEach(() => mock.restoreAll());

    /** What comes of a write and a poll, each of which finds the link asleep at this access. */
    async function outcomeOn(board, access) {
      sim.load(sim.BOARDS[board]);
      let outcome;
      await withDevice(settings, async (device) => {
        for (const work of [() => device.write(1234), () => device.inner.driver.poller.read()]) {
          sim.tell("doze-in", access);
          await work();
        }
        outcome = { breaches: sim.breaches(), digits: sim.digits() };
        sim.tell("clear");
      });
      return outcome;
    }

    it("would spoil frames, were it not known as a Pi 5's", async () =>
      assert.notDeepEqual((await outcomeOn("a Pi 4 at base 512", 1)).breaches, []));

    it("is woken before each frame", async () =>
      assert.deepEqual(await outcomeOn("a Pi 5 at base 569", 1), UNHARMED));

    it("is woken before each wait, on a kernel that lets it doze in mid-frame", async () => {
      mock.method(os, "release", () => "6.6.31+rpt-rpi-2712");
      for (const access of [10, 11, 12, 13, 14, 15])
        assert.deepEqual(await outcomeOn("a Pi 5 at base 569", access), UNHARMED);
    });
  });
}
