const assert = require("node:assert/strict");
const { node, useAppliance } = require("../support/appliance");
const { flowWith } = require("../support/flow");

describe("timer", () => {
  const rig = useAppliance();
  const { flow, after, lights, press } = rig;
  const flows = (settings, device, ...others) => [
    ...flowWith("timer", settings, { panel: "demo", timeZone: "Europe/Berlin", refreshMs: 0, ...device }),
    ...others,
  ];
  const send = (payload) => flow.send("n", payload);
  const payloadsOf = (messages) => messages.map(({ payload }) => payload);

  it("counts down, reports once, blinks for a minute and then shows nothing", async () => {
    await flow.load(flows());
    const out = flow.record("out");
    await after(0, "");
    send(62);
    await after(999, "1:02");
    await after(1, "1:01");
    await after(60_999, "0:01");
    assert.deepEqual(out, []);
    await lights(1, "_000");
    await lights(500, "____");
    await lights(500, "_000");
    await after(58_999, "0:00");
    await after(1, "");
    await rig.tick(200);
    assert.deepEqual([payloadsOf(out), rig.status("n")], [["finished"], "stopped"]);
  });

  for (const [payload, settings] of [
    ["5 min"],
    ["PT5M"],
    ["0:05:00", { unit: "h" }],
    [Buffer.from("300")],
    [5, { unit: "minutes" }],
    [300_000, { unit: "ms" }],
    ["2026-12-21T07:35:00Z"],
    ["2026-12-21 08:35"],
    [new Date("2026-12-21T07:35:00Z")],
    [Date.UTC(2026, 11, 21, 7, 35)],
    [Buffer.from(String(Date.UTC(2026, 11, 21, 7, 35) / 1000))],
    [Date.UTC(2026, 11, 21, 7, 35) * 1000],
    ["202612210835"],
  ]) {
    it(`takes ${JSON.stringify(payload)} ${JSON.stringify(settings) ?? ""} for five minutes`, async () => {
      await flow.load(flows(settings));
      send(payload);
      await after(0, "5:00");
    });
  }

  it("refuses what it cannot read, and runs on", async () => {
    await flow.load(flows());
    const caught = flow.record("caught");
    send(90);
    const BAD = [
      ["soon", /must be a duration such as/],
      ["21.5 °C", /must be a duration such as/],
      [{}, /not an object/],
      [{ reset: true }, /Set msg\.reset/],
      [-5, /less than nothing/],
      [1e300, /at most ten years/],
      ["2026-12-21T07:00:00Z", /has passed/],
    ];
    for (const [payload] of BAD) send(payload);
    await after(1000, "1:29");
    BAD.forEach(([, cause], index) => assert.match(caught[index].error.message, cause));
  });

  it("pauses, resumes, toggles, stops and starts again", async () => {
    await flow.load(flows());
    const out = flow.record("out");
    for (const [payload, ms, text] of [
      ["toggle", 0, ""],
      [10, 1400, "0:09"],
      ["Pause", 60_000, "0:09"],
      ["pause", 1000, "0:09"],
      ["resume", 600, "0:08"],
      ["resume", 1000, "0:07"],
      ["toggle", 5000, "0:07"],
      ["toggle", 1000, "0:06"],
      ["stop", 20_000, ""],
      ["resume", 0, ""],
      ["start", 10_000, "0:00"],
      ["toggle", 0, ""],
      ["toggle", 0, "0:10"],
      [0, 20_000, ""],
    ]) {
      send(payload);
      await after(ms, text);
    }
    assert.deepEqual(payloadsOf(out), ["finished"]);
  });

  it("is a stopwatch with direction up", async () => {
    await flow.load(flows({ direction: "up" }));
    const out = flow.record("out");
    for (const [payload, ms, text] of [
      ["toggle", 999, "0:00"],
      ["resume", 61_001, "1:02"],
      [0, 3000, "0:03"],
      ["2026-12-21T07:20:05Z", 0, "11:00"],
      [5, 9000, "0:05"],
    ]) {
      send(payload);
      await after(ms, text);
    }
    assert.deepEqual(payloadsOf(out), ["finished"]);
  });

  for (const events of [undefined, ["click", "long"], ["press", "release", "click", "long", "repeat"]]) {
    it(`toggles on a click and stops on a long press, with the events ${events ?? "of key-read's default"}`, async () => {
      await flow.load(flows({}, {}, node("keys", "key-read", { events, wires: [["n"]] })));
      send(90);
      await press("ok");
      await after(5000, "1:30");
      await press("ok");
      await after(5000, "1:25");
      await press("ok", 1000);
      await after(2000, "");
    });
  }

  it("says so when key-read reports only presses", async () => {
    await flow.load(flows({}, {}, node("keys", "key-read", { events: ["press"], wires: [["n"]] })));
    const caught = flow.record("caught");
    for (const key of ["ok", "ok"]) await press(key);
    assert.match(caught[0].error.message, /Select the events click and long/);
  });

  it("lies over pages and plain writes, and under overlays", async () => {
    await flow.load(flows({ name: "Eggs" }, {}, node("clock", "clock"), node("write", "display-write")));
    send(90);
    flow.send("write", "HELP");
    await after(1000, "1:29");
    assert.equal(rig.status("write"), "hidden by Eggs");
    flow.send("write", { text: "Hi", duration: 2000 });
    await after(1999, "Hi");
    await after(1, "1:27");
    flow.send("n", "", { reset: true });
    await after(0, "HELP");
  });

  it("brings a timer that finishes to the top", async () => {
    await flow.load(flows({}, {}, node("second", "timer")));
    send(3);
    flow.send("second", 600);
    await after(2000, "9:58");
    await after(1000, "0:00");
    send("stop");
    await after(0, "9:57");
  });

  it("outlives deploys, and reports once however many there are", async () => {
    await flow.load(flows());
    send(10);
    for (const [settings, device, text] of [
      [{}, {}, "0:07"],
      [{}, { panel: "generic-6" }, "0:04"],
      [{ unit: "min" }, {}, "0:01"],
    ]) {
      await rig.tick(3000);
      await flow.deploy(flows(settings, device));
      await after(0, text);
    }
    const out = flow.record("out");
    await after(1000, "0:00");
    await flow.deploy(flows());
    const later = flow.record("out");
    await after(1000, "0:00");
    assert.deepEqual([out.length, later.length], [1, 0]);
  });

  it("does not drift when its ticks come late, for a year", async () => {
    await flow.load(flows({}, { panel: "generic-6" }));
    const out = flow.record("out");
    send("365 days");
    await rig.tick();
    const STEP_MS = 3_600_700;
    let leftMs = 365 * 86_400_000;
    for (; leftMs > STEP_MS; leftMs -= STEP_MS) rig.clock.jump(STEP_MS);
    await after(leftMs - 1, "0:01");
    assert.equal(out.length, 0);
    await rig.tick(1);
    assert.equal(out.length, 1);
  });

  it("keeps a duration through a step of the system clock, and moves a moment with it", async () => {
    await flow.load(flows());
    send(600);
    await rig.tick();
    rig.setTime("2026-12-21T09:00:00Z");
    await after(1000, "9:59");
    send("2026-12-21T09:10:01Z");
    await after(0, "10:00");
    rig.setTime("2026-12-21T08:50:00Z");
    await after(1000, "20:00");
  });
});
