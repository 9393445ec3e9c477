const assert = require("node:assert/strict");
const { node, useAppliance } = require("../support/appliance");
const { flowWith } = require("../support/flow");

describe("a node behind key-read", () => {
  const rig = useAppliance();
  const { flow, press } = rig;
  const EVENTS = [
    ["press", "release"],
    ["click"],
    ["press", "click"],
    ["release", "click", "long"],
    ["click", "double"],
  ];
  const flows = (type, events, ...others) => [
    ...flowWith(type, {}, { panel: "demo", brightness: 0, refreshMs: 0 }),
    node("keys", "key-read", { events, wires: [["n"]] }),
    ...others,
  ];
  const isRunning = () => rig.status("n") !== "paused";
  async function click(key) {
    await press(key);
    await rig.tick(400);
  }

  for (const deployType of ["full", "nodes"]) {
    it(`acts once on each click, as ${deployType} deploys change the events`, async () => {
      for (const [type, key, outcome, expected] of [
        ["timer", "ok", isRunning, [false, true, false, true, false]],
        ["brightness", "up", () => rig.device.brightness.level, [1, 2, 3, 4, 5]],
      ]) {
        await flow.deploy(flows(type, EVENTS.at(-1)));
        if (type === "timer") flow.send("n", 600);
        const outcomes = [];
        for (const events of EVENTS) {
          await flow.deploy(flows(type, events), deployType);
          await click(key);
          outcomes.push(outcome());
        }
        assert.deepEqual(outcomes, expected);
      }
    });

    it(`hears a key again that a ${deployType} deploy has taken from adjust`, async () => {
      const all = (up) =>
        flows("timer", ["click"], node("minutes", "adjust", { up, step: 60, wires: [["n"]] }));
      await flow.deploy(all("up"));
      await click("up");
      assert.equal(isRunning(), true);
      await flow.deploy(all("menu"), deployType);
      await click("up");
      assert.equal(isRunning(), false);
    });
  }

  beforeEach(() => flow.load([]));
});
