const assert = require("node:assert/strict");
const { node, useAppliance } = require("../support/appliance");
const { flowWith } = require("../support/flow");

describe("brightness at night", () => {
  const rig = useAppliance();
  const { flow } = rig;
  const NIGHT = { nightFrom: "22:30", nightUntil: "7:00", nightLevel: 2 };
  const flows = (settings, ...others) => [
    ...flowWith(
      "brightness",
      { ...NIGHT, ...settings },
      { timeZone: "Europe/Berlin", brightness: 6, refreshMs: 0 },
    ),
    ...others,
  ];
  const setTime = (time) => rig.setTime(`2026-12-21T${time}+01:00`);
  async function levelAfter(ms, expected) {
    await rig.tick(ms);
    const { on, level } = rig.device.state;
    assert.equal(on ? level + 1 : 0, expected);
  }

  it("dims and brightens on the minute, back to the level of the day", async () => {
    setTime("22:29:58");
    await flow.load(flows());
    flow.send("n", 8);
    await levelAfter(1999, 8);
    await levelAfter(1, 2);
    setTime("06:59:58");
    await levelAfter(1999, 2);
    await levelAfter(1, 8);
  });

  it("starts dark at night, with no flash of the day's level", async () => {
    setTime("03:00:00");
    await flow.load(flows({ nightLevel: 0 }));
    await levelAfter(0, 0);
    const { frames } = rig.device.inner.driver.monitor(1, "notable");
    assert.ok(frames.length && !frames.some(({ sent }) => sent === "8D"));
    setTime("12:00:00");
    await levelAfter(1000, 6);
  });

  it("holds any node's message through the night and its deploys, but not into the day or the next night", async () => {
    setTime("23:00:00");
    const both = flows({}, node("other", "brightness"));
    await flow.load(both);
    flow.send("other", 8);
    await levelAfter(60_000, 8);
    await flow.deploy(both);
    await levelAfter(1000, 8);
    setTime("07:00:00");
    await levelAfter(1000, 6);
    setTime("23:00:00");
    await levelAfter(1000, 2);
  });

  it("takes hours within one day, and two nodes' nights in a row", async () => {
    setTime("19:00:00");
    await flow.load(
      flows({}, node("evening", "brightness", { nightFrom: "8 pm", nightUntil: "22:30", nightLevel: 4 })),
    );
    for (const [time, level] of [
      ["19:59", 6],
      ["20:00", 4],
      ["22:30", 2],
      ["07:00", 6],
    ]) {
      setTime(time);
      await levelAfter(1000, level);
    }
  });

  for (const [name, nightLevel, steps] of [
    [
      "leaves a panel off",
      2,
      [
        ["off", 0],
        ["23:00", 0],
        ["07:00", 0],
        ["on", 6],
      ],
    ],
    [
      "raises no level",
      3,
      [
        [1, 1],
        ["23:00", 1],
        ["07:00", 1],
      ],
    ],
    [
      "keeps a panel on that was switched on in it",
      2,
      [
        ["off", 0],
        ["23:00", 0],
        ["on", 2],
        ["07:00", 6],
      ],
    ],
    [
      "gives the day's last level after any level",
      2,
      [
        [5, 5],
        [0, 0],
        ["23:00", 0],
        [8, 8],
        ["07:00", 5],
      ],
    ],
    [
      "leaves off what was switched on and off again",
      2,
      [
        [0, 0],
        ["23:00", 0],
        ["on", 2],
        ["off", 0],
        ["07:00", 0],
      ],
    ],
    [
      "ends off-for-tonight",
      2,
      [
        ["23:00", 2],
        ["off", 0],
        ["07:00", 6],
      ],
    ],
    [
      "steps up from its cap",
      2,
      [
        ["23:00", 2],
        ["up", 3],
        ["toggle", 0],
        ["toggle", 3],
        ["07:00", 6],
      ],
    ],
  ]) {
    it(name, async () => {
      setTime("12:00");
      await flow.load(flows({ nightLevel }));
      for (const [step, level] of steps) {
        if (/:/.test(step)) setTime(step);
        else flow.send("n", step);
        await levelAfter(1000, level);
      }
    });
  }

  it("keeps a panel off when a second night follows the first", async () => {
    setTime("21:00");
    const evening = node("evening", "brightness", { nightFrom: "20:00", nightUntil: "22:30", nightLevel: 4 });
    await flow.load([evening, ...flows()]);
    flow.send("n", "off");
    await levelAfter(1000, 0);
    setTime("22:30");
    await levelAfter(1000, 0);
  });

  // Berlin's clocks go from 03:00 back to 02:00 at 01:00 UTC on 25 October, and from 02:00 to 03:00 on 29 March.
  for (const [day, settings, changes] of [
    ["10-25", { nightUntil: "02:30" }, ["00:30 6"]],
    ["10-25", { nightUntil: "03:00" }, ["02:00 6"]],
    ["10-25", { nightFrom: "02:30" }, ["00:30 2"]],
    ["10-25", { nightFrom: "02:10", nightUntil: "02:40" }, ["00:10 2", "00:40 6"]],
    ["03-29", { nightUntil: "02:30" }, ["01:00 6"]],
    ["03-29", { nightFrom: "02:30" }, ["01:00 2"]],
  ]) {
    it(`changes at ${changes} UTC on ${day} with ${JSON.stringify(settings)}`, async () => {
      const start = Date.parse(`2026-${day}T00:00Z`);
      rig.setTime(start);
      await flow.load(flows(settings));
      const seen = [];
      for (let minute = 0, last = rig.device.brightness.level; minute < 180; minute += 10) {
        rig.setTime(start + minute * 60_000);
        await rig.tick(1000);
        const { level } = rig.device.brightness;
        if (level !== last) seen.push(`${new Date().toISOString().slice(11, 16)} ${level}`);
        last = level;
      }
      assert.deepEqual(seen, changes);
    });
  }

  it("stays bright while the clock is unset, and ends with its node", async () => {
    rig.setTime("1970-01-01T00:00:20Z");
    await flow.load(flows());
    await levelAfter(1000, 6);
    setTime("23:00:00");
    await levelAfter(1000, 2);
    await flow.deploy(flows({ d: true }));
    await levelAfter(0, 6);
  });

  for (const [settings, cause] of [
    [{ nightUntil: "" }, /Set both nightFrom and nightUntil/],
    [{ nightUntil: "22:30" }, /must be different times/],
    [{ nightFrom: "25:00" }, /nightFrom must be a time of day/],
    [{ nightFrom: "2026-12-21T22:00Z" }, /nightFrom must be a time of day/],
    [{ nightFrom: "21.12.2026 22:00" }, /nightFrom must be a time of day/],
    [{ nightFrom: "1797838200" }, /nightFrom must be a time of day/],
    [{ nightLevel: 9 }, /nightLevel must be/],
  ]) {
    it(`is red with ${JSON.stringify(settings)}`, async () => {
      await flow.load(flows(settings));
      assert.match(rig.status("n"), cause);
    });
  }
});
