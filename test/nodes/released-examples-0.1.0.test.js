const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { eventually } = require("../support/eventually");
const { useFakeTime, useFlows } = require("../support/flow");
const { playerOf } = require("../support/player");

const FOLDER = path.join(__dirname, "..", "released", "0.1.0", "examples");
const example = (name) => JSON.parse(fs.readFileSync(path.join(FOLDER, `${name}.json`), "utf8"));

describe("the examples of 0.1.0", () => {
  const flow = useFlows();
  const time = useFakeTime();
  const { start, press, click, marksOf } = playerOf(flow, time);

  it("first steps", async () => {
    await start(example("first-steps"));
    await flow.shows("steps-panel", "HELO");
    click("steps-number");
    click("steps-up");
    await flow.shows("steps-panel", "21.46");
    assert.equal((await flow.state("steps-panel")).level, 4);
    await press("steps-panel", "up");
    await flow.shows("steps-panel", "uP__");
  });

  it("clock", async () => {
    await start(example("clock"));
    const tickAt = (hours) =>
      flow.node("clock-tick").send({ payload: new Date(2026, 0, 1, hours, 45).getTime() });
    for (const [hours, level] of [
      [23, 0],
      [12, 5],
      [6, 0],
    ]) {
      tickAt(hours);
      await flow.shows("clock-panel", `${hours}45`.padStart(4, "0"));
      await eventually(async () => assert.equal((await flow.state("clock-panel")).level, level));
    }
    assert.equal(await marksOf("clock-panel"), 3);
    await time.tick(500);
    assert.equal(await marksOf("clock-panel"), 0);
  });

  it("thermostat", async () => {
    await start(example("thermostat"));
    await flow.shows("thermostat-panel", "_20.4");
    assert.equal(await marksOf("thermostat-panel"), 0);
    await press("thermostat-panel", "up", 780);
    await flow.shows("thermostat-panel", "21.0°");
    await time.tick(2000);
    await flow.shows("thermostat-panel", "_20.4");
    assert.equal(await marksOf("thermostat-panel"), 0x40);
  });

  it("kitchen timer", async () => {
    await start(example("kitchen-timer"));
    await flow.shows("timer-panel", "0000");
    for (const key of ["up", "up", "down", "ok"]) await press("timer-panel", key);
    await flow.shows("timer-panel", "0100");
    await time.tick(15_000);
    await flow.shows("timer-panel", "0045");
    await time.tick(45_000);
    const marks = [await marksOf("timer-panel")];
    await time.tick(500);
    assert.deepEqual([...marks, await marksOf("timer-panel")].sort(), [0, 0x23]);
    await press("timer-panel", "power");
    await time.tick(500);
    assert.equal(await marksOf("timer-panel"), 3);
  });

  it("raw commands", async () => {
    await start(example("raw-commands"));
    const answers = flow.record("raw-bytes");
    click("raw-increment");
    await flow.shows("raw-panel", "1234");
    await flow.setKey("raw-panel", "power", true);
    for (const id of ["raw-read", "raw-fixed"]) click(id);
    await flow.shows("raw-panel", "A23F");
    const { grids, on, level, violations } = await flow.state("raw-panel");
    assert.deepEqual(
      [grids, on, level, violations, answers[1].payload],
      [7, true, 7, [], Buffer.from([1, 0, 0, 0, 0])],
    );
  });
});
