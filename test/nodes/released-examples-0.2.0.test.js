const assert = require("node:assert/strict");
const { useFakeTime, useFlows } = require("../support/flow");
const { playerOf } = require("../support/player");

const example = (name) => require(`../released/0.2.0/examples/${name}.json`);
const PANEL = "led1628-example-panel";

describe("the examples of 0.2.0", () => {
  const flow = useFlows();
  const time = useFakeTime();
  const { start, press, click, marksOf } = playerOf(flow, time);

  it("clock", async () => {
    await start(example("clock"));
    flow.node("clock-tick").send({ payload: new Date(2026, 0, 1, 6, 45).getTime() });
    click("clock-night");
    await flow.shows(PANEL, "0645");
    assert.equal((await flow.state(PANEL)).level, 0);
  });

  it("panel-state", async () => {
    await start(example("panel-state"));
    const states = flow.record("state-log");
    click("state-ask");
    await time.tick(0);
    assert.deepEqual([states.at(-1).payload.text, states.at(-1).payload.health], ["HELO", "ok"]);
  });

  it("first-steps", async () => {
    await start(example("first-steps"));
    click("steps-number");
    await press(PANEL, "up");
    await flow.shows(PANEL, "uP__");
    await time.tick(1000);
    await flow.shows(PANEL, "21.46");
    assert.equal((await flow.state(PANEL)).level, 4);
  });

  it("readings", async () => {
    await start(example("readings"));
    await flow.shows(PANEL, "21.5°");
    click("readings-cold");
    await flow.shows(PANEL, "-13°");
    click("readings-dead");
    await flow.shows(PANEL, "----");
  });

  it("icons", async () => {
    await start(example("icons"));
    click("icons-low");
    await time.tick(0);
    assert.equal(await marksOf(PANEL), 0x88);
  });

  it("pages", async () => {
    await start(example("pages"));
    await press(PANEL, "menu");
    await flow.shows(PANEL, "21.5°");
  });

  it("thermostat", async () => {
    await start(example("thermostat"));
    await flow.shows(PANEL, "20.4°");
    assert.equal(await marksOf(PANEL), 0);
    await press(PANEL, "up", 780);
    await flow.shows(PANEL, "21.0°");
    await time.tick(2000);
    await flow.shows(PANEL, "20.4°");
    assert.equal(await marksOf(PANEL), 0x40);
  });

  it("kitchen-timer", async () => {
    await start(example("kitchen-timer"));
    await flow.shows(PANEL, "0000");
    for (const key of ["up", "up", "down"]) await press(PANEL, key);
    await time.tick(15_000);
    await flow.shows(PANEL, "0045");
    await time.tick(46_000);
    assert.equal(flow.node(PANEL).device.readout.text, "End");
    await press(PANEL, "power");
    await flow.shows(PANEL, "0000");
  });

  it("raw-commands", async () => {
    await start(example("raw-commands"));
    click("raw-fixed");
    await flow.shows(PANEL, "A8.8.F");
    assert.deepEqual((await flow.state(PANEL)).violations, []);
  });
});
