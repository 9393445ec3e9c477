const assert = require("node:assert/strict");
const fs = require("node:fs");
const { node } = require("../support/appliance");
const { flowWith } = require("../support/flow");
const { useModelPi } = require("../support/model-pi");

const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000];
const TODAY = "2026-12-21";

describe("a clock's alarm", () => {
  const pi = useModelPi();
  const { rig } = pi;
  const { flow } = rig;
  const flows = (settings, device, ...others) => [
    ...flowWith("clock", settings, {
      panel: "demo",
      timeZone: "UTC",
      refreshMs: 0,
      remember: true,
      ...device,
    }),
    ...others,
  ];
  const setClock = (time) => pi.setTrueTime(time.includes("T") ? time : `${TODAY}T${time}Z`);
  async function send(payload, rest) {
    flow.send("n", payload, rest);
    await rig.tick();
  }
  /** Starts at `time`, and sets the alarm. */
  async function begin(time, alarm, nodes = flows()) {
    setClock(time);
    await pi.boot(nodes);
    if (alarm) await send(alarm);
    await pi.run(4 * SECOND);
  }
  async function visit(time, ms = 2 * SECOND) {
    setClock(time);
    await pi.run(ms);
  }
  /** The power returns at `time`. */
  async function cutUntil(time, nodes = flows(), options = {}) {
    await pi.cutPower();
    setClock(time);
    await pi.boot(nodes, options);
  }
  const rings = () => pi.sent.map(({ at }) => new Date(at).toISOString().slice(11, 19));
  const icon = (name = "alarm") => rig.device.readout.indicators[name];
  const text = () => rig.device.readout.text;
  const stored = () => JSON.parse(fs.readFileSync(pi.file(), "utf8")).flows["flows.json"].n;

  it("rings on the second, once each day, and sends nothing else", async () => {
    await begin("06:59:50", "07:00");
    await pi.run(11 * MINUTE);
    await visit("2026-12-22T06:59:59Z");
    assert.deepEqual(rings(), ["07:00:00", "07:00:00"]);
    assert.deepEqual(new Set(pi.sent.map(({ payload }) => payload)), new Set(["alarm"]));
  });

  it("reads a time as people and Home Assistant write it", async () => {
    await begin("05:00:00");
    for (const [payload, time] of [
      ["7:30", "07:30"],
      ["06:45:00", "06:45"],
      ["7 pm", "19:00"],
      ["12:05 AM", "00:05"],
      [Buffer.from(" 23:59\n"), "23:59"],
      ["2026-12-22T08:15:00+01:00", "07:15"],
    ]) {
      await send(payload);
      await pi.run(3 * SECOND);
      assert.equal(rig.status("n"), `"05:00" · alarm ${time}`);
    }
  });

  it("is switched by words, shows the result for a moment, and lights its icon", async () => {
    await begin("05:00:00", "19:30", flows({ hour12: true }));
    for (const [payload, isOn, rest] of [
      ["off", false],
      ["ON", true],
      ["Toggle", false],
      ["toggle", true],
      [false, false],
      [1, true],
      ["", false, { reset: true }],
    ]) {
      await send(payload, rest);
      const seen = [icon(), text()];
      for (const ms of [1500, 1500]) {
        await pi.run(ms);
        seen.push(text().replace(/\.$/, ""));
      }
      assert.deepEqual(seen, isOn ? [true, "On", "19:30", "5:00"] : [false, "OFF", "OFF", "5:00"]);
    }
    await visit("19:29:59");
    assert.deepEqual([rings(), rig.status("n").split(" · ")[1]], [[], "alarm off"]);
  });

  it("refuses what is no time, and stays as it was", async () => {
    await begin("06:59:00", "07:00");
    const caught = flow.record("caught");
    const bad = ["unavailable", "offline", "", null, "25:00", "21.5 °C", 21.45, 730, Date.now(), {}, [7, 30]];
    for (const payload of bad) await send(payload);
    assert.equal(caught.length, bad.length);
    for (const { error } of caught)
      assert.match(error.message, /a time of day such as "07:30", or one of on/);
    await visit("06:59:59");
    assert.deepEqual(rings(), ["07:00:00"]);
  });

  it("cannot be switched on before it has a time", async () => {
    await begin("05:00:00");
    await send("on");
    assert.deepEqual([icon(), text()], [false, "OFF"]);
    assert.match(rig.status("n"), /no time yet/);
  });

  it("takes a restored time in silence, and stays on or off", async () => {
    await begin("05:00:00");
    await send("06:00", { restored: true });
    assert.deepEqual([icon(), text()], [false, "05:00"]);
    await visit("05:59:59");
    await send("on");
    await send("07:00", { restored: true });
    await visit("06:59:59");
    assert.deepEqual(rings(), ["07:00:00"]);
  });

  for (const events of [
    ["click", "long"],
    ["press", "release"],
    ["press", "release", "click", "long"],
  ]) {
    it(`toggles once for each click, and not for a hold, from a key-read with ${events}`, async () => {
      await begin("05:00:00", "07:00", flows({}, {}, node("keys", "key-read", { events, wires: [["n"]] })));
      const seen = [];
      for (const holdMs of [60, 900, 60]) {
        await rig.press("ok", holdMs);
        seen.push(icon());
      }
      assert.deepEqual(seen, [false, false, true]);
    });
  }

  it("does not ring for a time that had passed when it was set or switched on", async () => {
    await begin("07:00:00", "07:00");
    for (const payload of ["06:55", "06:59", "off", "on", "07:01", "off"]) await send(payload);
    await visit("07:01:10");
    await send("on");
    await pi.run(5 * SECOND);
    assert.deepEqual(rings(), []);
  });

  it("does not ring while keys step through the present, but does where they stop", async () => {
    const key = { name: "up" };
    await begin("06:59:55.500");
    for (const time of ["06:59", "07:00", "07:01"]) {
      await send(time, { key });
      await pi.run(time === "07:00" ? 750 : 250);
    }
    await visit("07:01:59", 0);
    await send("07:02", { key });
    await pi.run(5 * SECOND);
    assert.deepEqual(rings(), ["07:02:01"]);
  });

  it("rings again on the same day for a later time", async () => {
    await begin("06:59:58", "07:00");
    await send("07:05");
    await visit("07:04:59");
    assert.deepEqual(rings(), ["07:00:00", "07:05:00"]);
  });

  // Berlin's clocks change at 01:00 UTC, and Lord Howe's by half an hour, at 02:00 on its wall.
  for (const [timeZone, alarm, day, visits, expected] of [
    ["Asia/Kolkata", "07:00", TODAY, ["01:29", "06:59"], "01:30:00"],
    ["Europe/Berlin", "02:30", "2027-10-31", ["00:29", "00:59", "01:29"], "00:30:00"],
    ["Europe/Berlin", "02:30", "2027-03-28", ["00:29", "00:59", "01:29"], "01:00:00"],
    ["Australia/Lord_Howe", "02:15", "2027-10-02", ["15:14", "15:29", "15:44"], "15:30:00"],
  ]) {
    it(`rings once for ${alarm} on ${day} in ${timeZone}`, async () => {
      await begin(`${day}T00:00:00Z`, alarm, flows({}, { timeZone }));
      for (const time of visits) await visit(`${day}T${time}:59Z`);
      assert.deepEqual(rings(), [expected]);
    });
  }

  for (const [time, count] of [
    ["07:00:01", 1],
    ["07:09:58", 1],
    ["07:10:00", 0],
    ["2026-12-24T07:05:00Z", 1],
    ["2026-12-24T12:00:00Z", 0],
  ]) {
    it(`rings ${count} times after a step of the clock, or a power cut, to ${time}`, async () => {
      await begin("06:00:00", "07:00");
      await visit(time, 5 * SECOND);
      assert.equal(rings().length, count);
      await pi.wipe();
      await begin("06:00:00", "07:00");
      await cutUntil(time);
      await pi.run(5 * SECOND);
      assert.deepEqual([rings().length, icon()], [count, true]);
    });
  }

  it("does not ring twice when the clock steps back", async () => {
    await begin("06:59:58", "07:00");
    await visit("06:59:59");
    assert.deepEqual(rings(), ["07:00:00"]);
  });

  it("rings though it was set, and rang, while the clock was a year ahead", async () => {
    await begin("2027-12-21T06:59:58Z", "07:00");
    await visit("06:59:58", 3 * SECOND);
    assert.deepEqual(rings(), ["07:00:00", "07:00:00"]);
  });

  for (const [minutes, count] of [
    [5, 1],
    [20, 0],
  ]) {
    it(`rings ${count} times if the time is confirmed ${minutes} minutes late, and never by the old clock`, async () => {
      await begin("2026-12-20T06:00:00Z", "07:00");
      await cutUntil("06:59:50", flows(), { behindMs: DAY });
      await pi.run(minutes * MINUTE);
      assert.deepEqual([rings(), rig.status("n")], [[], "time unconfirmed: the alarm will not ring"]);
      pi.answer();
      await pi.run(5 * SECOND);
      assert.equal(rings().length, count);
      assert.match(rig.status("n"), /alarm 07:00$/);
    });
  }

  it("does not ring by a clock that starts in 1970", async () => {
    await begin("1970-01-01T00:00:58Z", "00:01");
    assert.deepEqual([rings(), rig.status("n")], [[], "time unconfirmed: the alarm will not ring"]);
  });

  describe("that is due at a start, with a broker that takes a minute", () => {
    const slow = (settings) => flows(settings, { restoreDelayMs: MINUTE });
    beforeEach(() => begin("06:00:00", "07:00", slow()));

    it("waits for it, also beyond the ten minutes, through a deploy and retained messages", async () => {
      await cutUntil("07:09:30", slow());
      await pi.run(40 * SECOND);
      await flow.deploy(slow({ blink: false }), "nodes");
      await send("07:00", { restored: true });
      for (const payload of ["07:00", "on"]) await send(payload);
      await pi.run(30 * SECOND);
      assert.deepEqual(rings(), ["07:10:30"]);
    });

    it("is not lost by a second cut, nor repeated by a third", async () => {
      const heard = [];
      for (const [time, runMs] of [
        ["07:01:00", 30 * SECOND],
        ["07:03:00", 61 * SECOND],
        ["07:05:00", 70 * SECOND],
      ]) {
        await cutUntil(time, slow(), { behindMs: HOUR });
        await pi.run(5 * SECOND);
        pi.answer();
        await pi.run(runMs - 5 * SECOND);
        heard.push(rings());
      }
      assert.deepEqual(heard, [[], ["07:04:00"], []]);
    });

    it("does not ring hours later, if the flows were stopped while it waited", async () => {
      await cutUntil("07:01:00", slow());
      await pi.run(5 * SECOND);
      await flow.helper._redNodes.stopFlows();
      await rig.tick(3 * HOUR);
      await flow.helper._redNodes.startFlows();
      const heard = flow.record("out");
      await pi.run(2 * MINUTE);
      assert.deepEqual([heard, text()], [[], "10:03"]);
    });

    it("is taken back by off", async () => {
      await cutUntil("07:01:00", slow());
      await pi.run(5 * SECOND);
      for (const payload of ["off", "on"]) await send(payload);
      await pi.run(MINUTE);
      assert.deepEqual(rings(), []);
    });
  });

  it("rings once through deploys in its minute, without remember", async () => {
    const nodes = (pageMs) => flows({ pageMs }, { remember: false });
    await begin("06:59:54", "07:00", nodes(1000));
    for (let deploy = 1; deploy <= 8; deploy++) {
      await flow.deploy(nodes(1000 + deploy), "nodes");
      await pi.run(500);
    }
    assert.deepEqual([rings(), icon(), fs.existsSync(pi.file())], [["07:00:00"], true, false]);
  });

  it("is stored as the docs say, written once a day, and comes back off if it was off", async () => {
    await begin("06:59:00", "07:00");
    await pi.run(5 * MINUTE);
    const [sinceEpochMs, rangEpochMs] = ["06:59", "07:00"].map((time) => Date.parse(`${TODAY}T${time}Z`));
    assert.deepEqual([stored(), pi.writes], [{ minuteOfDay: 420, isOn: true, sinceEpochMs, rangEpochMs }, 2]);
    await send("off");
    await pi.run(3 * SECOND);
    await cutUntil("2026-12-22T06:59:58Z");
    await pi.run(5 * SECOND);
    assert.deepEqual([rings(), icon()], [[], false]);
  });

  it("starts with no alarm from an entry that has no time of day", async () => {
    for (const minuteOfDay of [1440, -1, 1.5, "07:00", null]) {
      const entries = { n: { minuteOfDay, isOn: true } };
      fs.writeFileSync(pi.file(), JSON.stringify({ version: 2, flows: { "flows.json": entries } }));
      await begin("05:00:00");
      assert.deepEqual([icon(), rig.status("n")], [false, '"05:00"']);
      await pi.wipe();
    }
  });

  it("lights the icon that it is given, and works on a panel with none", async () => {
    await begin("06:59:00", "07:00", flows({ alarmIndicator: "wifi" }));
    assert.deepEqual([icon("wifi"), icon()], [true, false]);
    await flow.deploy(flows({}, { panel: "generic-4" }), "nodes");
    await visit("06:59:59");
    assert.deepEqual(rings(), ["07:00:00"]);
    await flow.deploy(flows({ alarmIndicator: "bell" }), "nodes");
    await rig.tick(SECOND);
    assert.match(rig.status("n"), /^Pick an icon/);
  });

  it("leaves the icon to another node while it is off, as in a released flow with no wires", async () => {
    const other = node("other", "display-write", { indicator: "alarm" });
    await begin("05:00:00", undefined, flows({ wires: [] }, {}, other));
    flow.send("other", true);
    await pi.run(3 * SECOND);
    assert.deepEqual([icon(), rig.status("n"), fs.existsSync(pi.file())], [true, '"05:00"', false]);
  });
});
