const assert = require("node:assert/strict");
const { node, useAppliance } = require("../support/appliance");
const { flowWith } = require("../support/flow");
const { NO_POINTS } = require("../support/tables");

describe("clock", () => {
  const rig = useAppliance();
  const { flow, after, lights, setTime } = rig;
  const flows = (settings, device, ...others) => [
    ...flowWith("clock", settings, { panel: "demo", timeZone: "UTC", refreshMs: 0, ...device }),
    ...others,
  ];
  const marks = () => rig.device.state.ram[8];

  it("changes on the minute, and its colon beats the seconds", async () => {
    setTime("2026-12-21T07:30:58.700Z");
    await flow.load(flows());
    await lights(0, "0730");
    const colons = [marks()];
    for (const ms of [299, 1, 499, 1]) {
      await rig.tick(ms);
      colons.push(marks());
    }
    assert.deepEqual(colons, [0, 0, 3, 3, 0]);
    await lights(499, "0730");
    await lights(1, "0731");
  });

  const withPm = { ...NO_POINTS, indicators: { PM: [5, 1] } };
  const [date, evening] = [{ show: "date" }, "2026-03-05T19:05:09Z"];
  for (const [settings, device, text, time = evening] of [
    [{}, { panel: "generic-4" }, "19.05"],
    [{ hour12: true }, {}, "_705."],
    [{ hour12: true, zeroPad: true }, {}, "0705", "2026-03-05T07:05:00Z"],
    [{ hour12: true }, {}, "1200", "2026-03-05T00:00:00Z"],
    [{ hour12: true }, {}, "1200.", "2026-03-05T12:00:00Z"],
    [{ zeroPad: false }, {}, "_705", "2026-03-05T07:05:00Z"],
    [{ hour12: true }, { panel: withPm }, "7-05"],
    [{}, { panel: "generic-6" }, "19.05.09"],
    [{ showSeconds: false }, { panel: "generic-6" }, "__19.05"],
    [{ hour12: true }, { panel: "generic-5" }, "__7.05."],
    [{ start: 3, width: 4 }, { panel: "generic-7" }, "__19.05_"],
    [{}, { timeZone: "asia/kolkata" }, "0035"],
    [{}, { timeZone: "America/New York" }, "1405"],
    [date, {}, "05.03"],
    [{ ...date, dateOrder: "month-day" }, {}, "03.05"],
    [date, { timeZone: "Pacific/Auckland" }, "06.03"],
    [date, { panel: NO_POINTS }, "0503"],
    [{ width: 2 }, {}, "--__"],
    [{ hour12: true }, {}, "----", "1970-01-01T13:00:00Z"],
    [date, {}, "----", "2000-01-01T00:00:00Z"],
  ]) {
    it(`shows ${text} at ${time} with ${JSON.stringify({ ...settings, ...device }).slice(0, 70)}`, async () => {
      setTime(time);
      await flow.load(flows(settings, device));
      await lights(0, text);
    });
  }

  it("marks PM on an icon, and keeps a steady colon if asked", async () => {
    setTime("2026-12-21T11:59:59.600Z");
    await flow.load(flows({ hour12: true, pmIndicator: "alarm", blink: false }));
    await lights(0, "1159");
    assert.equal(marks(), 0x03);
    await lights(400, "1200");
    assert.equal(marks(), 0x23);
  });

  for (const [change, time, before, next] of [
    ["spring", "2026-03-29T00:59:59Z", "01:59", "03:00"],
    ["autumn", "2026-10-25T00:59:59Z", "02:59", "02:00"],
  ]) {
    it(`follows Berlin's change in ${change}`, async () => {
      setTime(time);
      await flow.load(flows({}, { timeZone: "Europe/Berlin" }));
      await after(999, before);
      await after(1, next);
    });
  }

  it("is right all through a year, on one timer", async () => {
    setTime("2026-01-01T00:00:00Z");
    await flow.load(flows({}, { timeZone: "Europe/Berlin" }));
    // The EU's rule: summer time runs from 01:00 UTC on March's last Sunday to the same on October's.
    const [from, until] = [Date.UTC(2026, 2, 29, 1), Date.UTC(2026, 9, 25, 1)];
    await rig.tick(1000);
    const timers = rig.clock.countTimers();
    while (Date.now() < Date.UTC(2027, 0, 2)) {
      rig.clock.jump(2_713_000);
      const offsetMs = (Date.now() >= from && Date.now() < until ? 2 : 1) * 3_600_000;
      assert.equal(rig.device.readout.text, new Date(Date.now() + offsetMs).toISOString().slice(11, 16));
    }
    await rig.tick(1000);
    assert.ok(rig.clock.countTimers() <= timers);
  });

  it("follows a step of the system clock within a second, either way", async () => {
    setTime("1970-01-01T00:00:20Z");
    await flow.load(flows());
    await after(5000, "----");
    setTime("2026-12-21T18:45:00Z");
    await after(1000, "18:45");
    setTime("2026-12-21T06:10:00Z");
    await after(1000, "06:10");
  });

  it("makes every time of day follow the device's zone", async () => {
    await flow.load(
      flows({}, { timeZone: "Asia/Tokyo" }, node("write", "display-write", { format: "time" })),
    );
    flow.send("write", "2026-12-21T01:02:00Z");
    await after(0, "10:02");
  });

  for (const timeZone of ["Europe/Atlantis", "Berlin", "BST", "UTC+1"]) {
    it(`is red with the zone ${timeZone}`, async () => {
      await flow.load(flows({}, { timeZone }));
      assert.match(rig.status("n"), /timeZone must be an IANA time zone/);
    });
  }

  for (const [name, blank] of [
    ["an empty payload", { payload: "" }],
    ["null", { payload: null }],
    ["a reset", { reset: true }],
  ]) {
    it(`stays beneath a plain write through ticks and deploys, until ${name}`, async () => {
      const both = (device) => flows({}, device, node("write", "display-write", { name: "Doorbell" }));
      await flow.load(both());
      flow.send("write", "bELL");
      await after(120_000, "bELL");
      assert.equal(rig.status("n"), "hidden by Doorbell");
      await flow.deploy(both({ name: "renamed" }));
      await after(60_000, "bELL");
      flow.node("write").receive(blank);
      await after(200, "07:33");
      assert.equal(rig.status("n"), '"07:33"');
    });
  }

  it("takes turns with other pages, and a tick does not cut theirs short", async () => {
    setTime("2026-12-21T07:30:54Z");
    await flow.load(flows({}, {}, node("room", "display-write", { pageMs: 3000 })));
    flow.send("room", 21);
    await after(4999, "07:30");
    await after(1, "21");
    await after(2999, "21");
    assert.equal(rig.status("n"), '"07:31"');
    await after(1, "07:31");
  });

  it("never stands still: it goes with its node or its icon, and leaves dashes on a kept panel", async () => {
    const settings = { hour12: true, pmIndicator: "alarm" };
    await flow.load(flows(settings));
    await flow.deploy(flows(settings, { panel: "generic-4" }));
    await after(0, "");
    await flow.deploy(flows({ d: true }));
    await after(0, "");
    await flow.deploy(flows({}, { onStop: "keep" }));
    const { emulator } = rig.device;
    await flow.helper._redNodes.stopFlows();
    assert.deepEqual(emulator.state.ram.slice(0, 9), [0x40, 0, 0x40, 0, 0x40, 0, 0x40, 0, 0]);
  });
});
