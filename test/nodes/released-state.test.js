const assert = require("node:assert/strict");
const fs = require("node:fs");
const { node } = require("../support/appliance");
const { flowWith } = require("../support/flow");
const { useModelPi } = require("../support/model-pi");

describe("the pinned state file of version 2", () => {
  const pi = useModelPi();
  const { rig } = pi;
  const FLOWS = [
    ...flowWith("timer", {}, { panel: "demo", timeZone: "UTC", remember: true }),
    node("dim", "brightness"),
    node("clock", "clock", { wires: [["out"]] }),
    node("source", "adjust", { choices: "Radio, USB, AUX", wires: [["out"]] }),
    node("eggs", "timer", { wires: [["out"]] }),
  ];

  it("opens whole", async () => {
    fs.copyFileSync(require.resolve("../released/0.4.0/led1628-state.json"), pi.file());
    pi.setTrueTime("2026-12-21T07:41:00Z");
    await pi.boot(FLOWS);
    await rig.after(3000, "18:57");
    assert.equal(rig.device.brightness.level, 7);
    // The eggs were done at 07:31, and the alarm was due at 07:40.
    assert.deepEqual(pi.sent.map(({ payload, lateMs }) => [payload, lateMs]).sort(), [
      ["USB", undefined],
      ["alarm", undefined],
      ["finished", 603_000],
    ]);
    await pi.shutDown();
    await pi.boot(FLOWS, { settings: { flowFile: "other.json" } });
    assert.equal(rig.device.brightness.level, 2);
  });
});
