const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { mock } = require("node:test");
const { scratchFolder } = require("../../scripts/node-red");
const { node, useAppliance } = require("../support/appliance");
const { flowWith } = require("../support/flow");
const { mockInstantDisk } = require("../support/instant-disk");

describe("remember", () => {
  const rig = useAppliance();
  const { flow, after, press } = rig;
  let userDir;
  const file = () => path.join(userDir, "led1628-state.json");
  const entries = () => JSON.parse(fs.readFileSync(file(), "utf8")).flows["flows.json"] ?? {};
  const ADJUST = { min: 5, max: 30, step: 0.5, initial: 20, wires: [["out", "timer"]] };
  const flows = (device, changes = {}) =>
    [
      ...flowWith("adjust", ADJUST, {
        panel: "demo",
        timeZone: "UTC",
        remember: true,
        restoreDelayMs: 0,
        ...device,
      }),
      node("dim", "brightness"),
      node("timer", "timer", { wires: [["out"]] }),
      node("write", "display-write"),
    ].map((one) => ({ ...one, ...changes[one.id] }));

  async function start(nodes) {
    await flow.load(nodes);
    await rig.tick();
  }
  /** The helper's spy has also what was sent while the flows started. */
  const sent = () =>
    flow
      .node("n")
      .send.getCalls()
      .map(({ thisValue, args }) => `${thisValue.id} ${args[0].payload}`);
  /** Loads the package afresh. The stop makes the file, which is all that is left of the run before. */
  async function restart(nodes, downMs = 0) {
    await rig.tick();
    await flow.helper.unload();
    await rig.tick();
    rig.clock.setSystemTime(Date.now() + downMs);
    await start(nodes);
  }
  beforeEach(() => {
    userDir = scratchFolder();
    flow.helper.settings({ userDir });
    mockInstantDisk();
  });
  afterEach(() => {
    mock.restoreAll();
    flow.helper.settings({});
  });

  it("brings back brightness and a set point, sends that once, and restores no reading", async () => {
    await start(flows());
    await press("up");
    for (const level of [7, 0]) flow.send("dim", level);
    flow.send("write", 21);
    flow.send("timer", "stop");
    await restart(flows());
    await after(0, "");
    assert.deepEqual([rig.device.brightness, rig.device.state.on], [{ level: 0, lastLit: 7 }, false]);
    await flow.deploy(flows({ name: "renamed" }));
    await rig.tick();
    assert.deepEqual(sent(), ["n 20.5"]);
  });

  it("is off unless asked for", async () => {
    await start(flows({ remember: undefined }));
    await press("up");
    flow.send("dim", 7);
    await rig.tick(20_000);
    await restart(flows({ remember: undefined }));
    assert.deepEqual([fs.readdirSync(userDir), rig.device.brightness.level, sent()], [[], 4, []]);
  });

  it("lets a changed setting win", async () => {
    await start(flows());
    await press("up");
    flow.send("dim", 7);
    await restart(flows({ brightness: 2 }, { n: { initial: 18 } }));
    assert.equal(rig.device.brightness.level, 2);
    assert.deepEqual(
      sent().filter((one) => one.startsWith("n")),
      ["n 18"],
    );
  });

  for (const [downMs, text, messages] of [
    [60_000, "3:50", []],
    [300_000, "0:00", ["timer finished"]],
    [86_400_000, "", ["timer finished"]],
  ]) {
    it(`resumes or reports a timer after ${downMs / 1000} s without power`, async () => {
      await start(flows());
      flow.send("timer", 300);
      await rig.tick(1000);
      await restart(flows(), downMs + 9000);
      await after(0, text);
      assert.deepEqual(sent(), messages);
    });
  }

  it("lets a timer go on while the clock is unset, and catch up when it is set", async () => {
    await start(flows());
    flow.send("timer", 300);
    await restart(flows(), -Date.now());
    await after(10_000, "4:50");
    rig.setTime("2026-12-21T07:32:00Z");
    await after(1000, "2:59");
  });

  it("stores a timer again when the system clock steps", async () => {
    await start(flows());
    flow.send("timer", 300);
    await rig.tick();
    rig.setTime("2026-12-21T12:00:00Z");
    await rig.tick(1000);
    await restart(flows());
    await after(0, "4:59");
  });

  describe("the pinned file of version 1", () => {
    const all = (device, changes) => [...flows(device, changes), node("paused", "timer", { start: 2 })];
    beforeEach(() => fs.copyFileSync(require.resolve("../released/0.3.0/led1628-state.json"), file()));

    it("opens whole", async () => {
      await start(all({}, { dim: { nightFrom: "22:00", nightUntil: "08:00" } }));
      await after(0, "0:45");
      flow.send("paused", "stop");
      await after(0, "4:00");
      assert.deepEqual([rig.device.brightness.level, sent()], [7, ["n 21.5"]]);
      rig.setTime("2026-12-21T08:00:00Z");
      await rig.tick(1000);
      assert.deepEqual(rig.device.brightness, { level: 6, lastLit: 6 });
    });

    it("has the day's brightness", async () => {
      await start(all());
      assert.deepEqual(rig.device.brightness, { level: 0, lastLit: 6 });
    });

    it("keeps its entries through a mistake in the device's settings", async () => {
      await start(all({ stb: "x" }));
      await rig.tick(20_000);
      await flow.deploy(all());
      await rig.tick();
      assert.deepEqual([rig.device.brightness.lastLit, sent()], [6, ["n 21.5"]]);
    });

    it("loses the entries of deleted nodes, and all with remember", async () => {
      await start(flows());
      await rig.tick(2000);
      assert.deepEqual(Object.keys(entries()).sort(), ["n", "panel", "timer"]);
      await flow.deploy(flows({ remember: false }));
      await rig.tick(10_000);
      assert.deepEqual(entries(), {});
    });
  });

  it("passes over entries that make no sense", async () => {
    const nodes = {
      panel: {
        setting: 4,
        day: { level: 99, lastLit: 0, owner: "dim" },
        tonight: { level: 1, lastLit: 1, owner: "dim", epochMs: { valueOf: 1, toString: 1 } },
      },
      n: "x",
      timer: { count: { lengthMs: -5, countedMs: 1e300 }, unsent: [null, []], lastLengthMs: {} },
    };
    fs.writeFileSync(file(), JSON.stringify({ version: 1, nodes }));
    await start(flows());
    await after(0, "");
    assert.deepEqual([rig.device.brightness.level, sent()], [4, []]);
  });
});
