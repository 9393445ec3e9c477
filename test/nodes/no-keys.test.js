const assert = require("node:assert/strict");
const { eventually } = require("../support/eventually");
const { flowWith, useFlows } = require("../support/flow");

describe("a chip with no keys", () => {
  const flow = useFlows();

  for (const [type, settings] of [["key-read"], ["adjust", { up: "KS1-K1", down: "KS2-K1" }]]) {
    it(`is named by ${type}`, async () => {
      await flow.load(flowWith(type, settings, { chip: "TM1620" }));
      const caught = flow.record("caught");
      flow.send("n", 1);
      await eventually(() => assert.match(caught.at(-1).error.message, /The TM1620 has no keys$/), 2000);
    });
  }

  it("is healthy to panel-state, and is left to the eye by the panel test", async () => {
    await flow.load(flowWith("panel-state", {}, { chip: "TM1620", verify: true, stb: 5, clk: 13, dio: 6 }));
    const out = flow.record("out");
    flow.send("n", 1);
    await eventually(() => assert.equal(out.at(-1).payload.health, "ok"), 2000);
    const { body } = await flow.helper.request().post("/led1628/devices/panel/test").send({}).expect(200);
    assert.deepEqual([body.answered, body.pins], [false, { stb: 5, clk: 13, dio: 6 }]);
    assert.match(body.detail, /cannot answer.*look at the panel/i);
  });
});
