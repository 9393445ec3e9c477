const assert = require("node:assert/strict");
const { useAppliance } = require("../support/appliance");
const { digitsOf } = require("../support/device");
const { flowWith } = require("../support/flow");
const { bytesOf } = require("../support/segments");

describe("sources, in a flow", () => {
  const rig = useAppliance();
  const { flow, after } = rig;
  const load = (type, settings) => flow.load(flowWith(type, settings, { panel: "demo", refreshMs: 0 }));
  const PAGE = { topic: "homeassistant/led1628/hall/page_1/set" };

  it("a timer follows its source, and never rings once that has ended", async () => {
    await load("timer", { width: 2 });
    const [out, caught] = [flow.record("out"), flow.record("caught")];
    for (const [payload, ms, text] of [
      [45, 0, "45"],
      ["paused", 60_000, "45"],
      ["playing", 5000, "40"],
      ["idle", 60_000, ""],
    ]) {
      flow.send("n", payload);
      await after(ms, text);
    }
    assert.deepEqual([out, caught], [[], []]);
  });

  for (const [type, settings, rest] of [
    ["display-write", { format: "duration" }],
    ["display-write", { indicator: "play, wifi" }],
    ["timer"],
    ["brightness", { unit: "percent" }],
    ["home-assistant", { panelId: "hall", pages: "Out" }, PAGE],
  ]) {
    it(`${type} ${JSON.stringify(settings) ?? ""} warns once of a doubtful comma`, async () => {
      await load(type, settings);
      for (const payload of ["3,6", "3,600", "7,620"]) flow.send("n", payload, rest);
      await rig.tick();
      assert.equal(
        flow.calls("n", "warn").filter((text) => /If its comma marks thousands/.test(text)).length,
        1,
      );
    });
  }

  for (const property of ["payload.temperature", "msg.payload.temperature", "payload[msg.topic]"]) {
    it(`${property} reaches into JSON text`, async () => {
      await load("display-write", { property });
      const caught = flow.record("caught");
      flow.send("n", '{"temperature": 4.2}', { topic: "temperature" });
      flow.send("n", '{"humidity": 40}');
      await after(0, "4.2");
      assert.deepEqual(
        caught.map(({ error }) => error.message),
        [`Error: The message has no ${property}`],
      );
    });
  }

  it("a kept panel shows dashes for Home Assistant's page", async () => {
    await flow.load(flowWith("home-assistant", { panelId: "hall", pages: "Out" }, { onStop: "keep" }));
    flow.send("n", "21.5", PAGE);
    await after(0, "21.5");
    const { device } = rig;
    await flow.helper.clearFlows();
    await rig.tick();
    assert.deepEqual(digitsOf(device.emulator.state), bytesOf("----"));
  });
});
