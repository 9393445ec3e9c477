// Flows under a fake wall clock, for the nodes that keep time.
const assert = require("node:assert/strict");
const FakeTimers = require("@sinonjs/fake-timers");
const { digitsOf } = require("./device");
const { useFlows } = require("./flow");
const { bytesOf } = require("./segments");

const node = (id, type, settings) => ({
  id,
  type: `led1628-${type}`,
  z: "tab",
  device: "panel",
  wires: [],
  ...settings,
});

function useAppliance() {
  const flow = useFlows();
  const settle = async () => {
    for (let turn = 0; turn < 4; turn++) await new Promise(setImmediate);
  };
  const rig = {
    flow,
    get device() {
      return flow.node("panel").device;
    },
    /** Sets the system clock, and leaves timers alone. */
    setTime: (iso) => rig.clock.setSystemTime(new Date(iso)),
    async tick(ms = 0) {
      await settle();
      await rig.clock.tickAsync(ms);
      await settle();
    },
    /** Asserts what the digits read as, `ms` from now. */
    async after(ms, text) {
      await rig.tick(ms);
      assert.equal(rig.device.readout.text, text);
    },
    /** Asserts the segments that the chip has, `ms` from now. */
    async lights(ms, text) {
      await rig.tick(ms);
      assert.deepEqual(digitsOf(rig.device.state, rig.device.panel.digits.length), bytesOf(text));
    },
    async press(key, holdMs = 60) {
      for (const down of [true, false]) {
        rig.device.emulator.setKey(...rig.device.panel.findKey(key), down);
        await rig.tick(down ? holdMs : 60);
      }
    },
    status: (id) =>
      flow
        .calls(id, "status")
        .at(-1)
        .text.replace(/ · emulator.*/, ""),
  };
  beforeEach(() => {
    rig.clock = FakeTimers.install({
      now: new Date("2026-12-21T07:30:00Z"),
      toFake: ["setTimeout", "clearTimeout", "setInterval", "clearInterval", "performance", "Date"],
      shouldClearNativeTimers: true,
    });
  });
  afterEach(() => rig.clock.uninstall());
  return rig;
}

module.exports = { node, useAppliance };
